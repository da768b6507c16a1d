import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { encodingGuessFor } from '@main/text/doubt'

test.each([
  ['gbk', '系统,system'],
  ['euc-kr', '치킨,chicken'],
  ['koi8-r', 'да,yes'],
  ['windows-1250', 'kůň,horse']
])('a short table in %s is never read without a word', (encoding, text) => {
  expect(encodingGuessFor(iconv.encode(text, encoding)).sample).toMatch(/[^ -~]/)
})

test.each(['a,b', 'żółć,«да»', 'é,e\n°C,K\n¿Qué,What', 'größe,目录', '\uFEFFϵͳ,x'])(
  '%j in UTF-8 is no guess',
  (text) => {
    expect(encodingGuessFor(Buffer.from(text))).toBeUndefined()
  }
)
