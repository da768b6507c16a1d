/** The review's controls by their accessible names, and a way to start the window on a given recipe. */
import fs from 'node:fs'
import path from 'node:path'
import { newRecipe, newRule } from '../../src/shared/model/recipe'

export function controls(page) {
  const changes = page.getByRole('region', { name: 'Changes' })
  return {
    changes,
    find: page.getByRole('textbox', { name: 'Find' }),
    replace: page.getByRole('textbox', { name: 'Replace with' }),
    hunks: changes.getByRole('checkbox', { name: /^Accept line/ }),
    apply: page.getByRole('button', { name: /^Apply/ }),
    undo: page.getByRole('button', { name: /^Undo/ }),
    hunk: (line, file) => changes.getByRole('checkbox', { name: `Accept line ${line} of ${file}`, exact: true }),
    box: (name) => page.getByRole('checkbox', { name, exact: true }),
    button: (name) => page.getByRole('button', { name, exact: typeof name === 'string' })
  }
}

export const findRule = (find, replace, more = {}) => newRule('find', { find, replace, ...more })
export const perlRule = (program, more = {}) => newRule('perl', { program, ...more })

/** Options for `open`: the window starts with these rules, as if they had been left there last time. */
export const startingWith = (rules, fields = {}) => ({
  prepare({ home }) {
    const lastRecipe = newRecipe({ rules: [rules].flat(), ...fields })
    fs.mkdirSync(home, { recursive: true })
    fs.writeFileSync(path.join(home, 'settings.json'), JSON.stringify({ version: 1, lastRecipe, allowedEnv: 'any' }))
  }
})
