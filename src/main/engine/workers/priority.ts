import { getPriority, setPriority } from 'node:os'
import { onLinux } from '../../disk/system'

/** Lets the window go first when cores are few. Only on Linux is a priority the thread's own. */
export function lowerPriority(steps: number): void {
  try {
    if (onLinux) setPriority(Math.min(getPriority() + steps, 19))
  } catch {
    // A sandbox may forbid it, which costs only smoothness.
  }
}
