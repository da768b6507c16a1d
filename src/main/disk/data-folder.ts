import { resolve } from 'node:path'
import envPaths from 'env-paths'

/** Where the history and the settings live. */
export const dataFolder = (): string => resolve(process.env.PERLPIE_HOME || envPaths('perlpie', { suffix: '' }).data)
