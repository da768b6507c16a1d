import { Parsers } from '@main/syntax/parsers'

/** The built grammars, in the test's own thread. */
export const parsers = await Parsers.start('out/main')
