/* eslint-disable @typescript-eslint/no-require-imports -- most projects are all UTF-8, and never need these loaded */
import type * as Chardet from 'chardet'
import type Iconv from 'iconv-lite'

export const iconv = () => require('iconv-lite') as typeof Iconv
export const chardet = () => require('chardet') as typeof Chardet
