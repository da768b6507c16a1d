import fc from 'fast-check'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { decode, encode, isEncoding, readUserText } from '@main/text'
import { encodings } from '@shared/model/encodings'
import { seeded } from '../../support/generators'

const raw = (text) => Buffer.from(text, 'latin1')
const source = (words) => `#include <stdio.h>\n// ${words}\nint main(void) { return puts("hello"); }\n`

describe('a short source file is read as it was written', () => {
  const samples = {
    'windows-1252': [
      'café',
      'Größe ändern',
      'año',
      '© 2009 Acme',
      'it’s “fine” – 5 €',
      'Ação não',
      'blåbær',
      'à la',
      '£5',
      'naïve',
      'ÉTÉ',
      '20°C',
      '5 m³',
      '¿sabes?'
    ],
    'windows-1250': ['Zażółć gęślą jaźń', 'Příliš žluťoučký kůň', 'błąd połączenia'],
    'iso-8859-2': ['błąd: nieprawidłowa wartość'],
    'windows-1254': ['Kullanıcı adı değiştirildi'],
    'windows-1251': ['Привет, мир', 'ошибка', 'Получить список пользователей', 'Помилка з’єднання із сервером'],
    'koi8-r': ['Привет, мир', 'ошибка', 'Получить список пользователей'],
    cp866: ['Получить список пользователей'],
    'windows-1253': ['Καλημέρα κόσμε', 'σφάλμα σύνδεσης'],
    'windows-1255': ['שלום עולם'],
    'windows-1256': ['مرحبا بالعالم'],
    'windows-874': ['สวัสดีชาวโลก'],
    shift_jis: ['こんにちは', '表示', 'ユーザー名を取得する', '日本語', 'ソフト'],
    'euc-jp': ['こんにちは', 'ユーザー名を取得する'],
    gbk: ['你好世界', '获取用户列表', '中文', '初始化配置', '连接数据库失败'],
    big5: ['你好世界', '取得使用者清單', '中文', '連線資料庫失敗'],
    'euc-kr': ['안녕하세요', '사용자 목록을 가져온다', '한글', '설정 초기화']
  }
  const cases = Object.entries(samples).flatMap(([encoding, all]) => all.map((words) => [encoding, words]))
  test.each(cases)('%s: %s', (encoding, words) => {
    const text = decode(iconv.encode(source(words), encoding))
    expect([text.data.toString(), text.guessed]).toEqual([source(words), true])
  })
})

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
  'a BOM decides, and comes back: %s',
  (encoding) => {
    const text = decode(iconv.encode('\uFEFFa😀\r\n', encoding), 'koi8-r')
    expect([text.data.toString(), text.encoding, text.guessed]).toEqual(['a😀\r\n', encoding, false])
    expect(encode(text, Buffer.from('é'))).toEqual(iconv.encode('\uFEFFé', encoding))
  }
)

test.each(['v1\r\n', source('é'), 'Привет, как дела\n', 'これは日本語の文章です。一二三\r\n次の行\r\n'])(
  'UTF-16 is known without a BOM: %j',
  (words) => {
    for (const encoding of ['utf-16le', 'utf-16be']) {
      const text = decode(iconv.encode(words, encoding))
      expect([text.data.toString(), text.encoding]).toEqual([words, encoding])
    }
  }
)

test.each(['\x89PNG\r\n\x1A\n\0\0\0\rIHDR', '\x01\0\x02\0\x03\0', 'abc\0defg', 'one\0two\0three\0', '\0\0\0\0'])(
  'NUL bytes make a file binary, whatever encoding was asked for: %j',
  (bytes) => {
    for (const override of [undefined, 'latin1', 'utf8', 'bytes']) {
      expect(decode(raw(bytes), override).reason).toBe('binary')
    }
  }
)

test('plain UTF-8 is not copied', () => {
  const bytes = Buffer.from('señor\n')
  expect(decode(bytes).data).toBe(bytes)
})

test('a stray byte does not spoil UTF-8', () => {
  const text = decode(raw('d\xC3\xA9j\xC3\xA0 \xFF\n'))
  expect(text.encoding).toBe('utf-8')
  const changed = Buffer.from(text.data.toString().replace('déjà', 'où'))
  expect(encode(text, changed)).toEqual(raw('o\xC3\xB9 \xFF\n'))
})

test.each([
  ['windows-1252', '北'],
  ['windows-1252', '\uFFFD'],
  ['iso-8859-1', '€'],
  ['shift_jis', '¥'],
  ['gbk', '😀']
])('%s refuses %s by name', (encoding, character) => {
  const refusal = encode(decode(raw('a'), encoding), Buffer.from(`a${character}`))
  expect(refusal).toEqual({ reason: 'encoding', message: expect.stringContaining(character) })
})

test('an override that would change bytes is refused', () => {
  expect(decode(raw('caf\xE9\n'), 'shift_jis').reason).toBe('encoding')
})

test('nothing is written out of step after half a UTF-16 character', () => {
  const text = decode(raw('\xFF\xFEa\0b'))
  expect(encode(text, Buffer.concat([text.data, raw('c')])).reason).toBe('encoding')
})

test('names of encodings', () => {
  expect(
    [...encodings.map(({ name }) => name), 'UTF8', 'Latin-1', 'CP932'].filter((name) => !isEncoding(name))
  ).toEqual([])
  expect(['', 'klingon', 'base64', 'utf-7', 'constructor', '__proto__'].filter(isEncoding)).toEqual([])
})

test('any bytes come back unchanged, and decode the same way twice', () => {
  const pieces = [
    '\xEF\xBB\xBF',
    '\xFF\xFE',
    '\xFE\xFF',
    '\0',
    '\0\0',
    'a\0',
    '\0\xD8',
    '\xFE\xDB\x80\xDC',
    '\xC3\xA9',
    '\xF4\x8F\xA2\x80',
    '\x82\xA0',
    'ab',
    '\n'
  ]
  const piece = fc.oneof(fc.constantFrom(...pieces).map(raw), fc.uint8Array({ maxLength: 3 }))
  const override = fc.option(fc.constantFrom('bytes', ...encodings.map(({ name }) => name)), {
    nil: undefined,
    freq: 2
  })
  const law = fc.property(fc.array(piece), override, (parts, chosen) => {
    const bytes = Buffer.concat(parts)
    const text = decode(bytes, chosen)
    if (chosen === undefined) expect(text.reason).not.toBe('encoding')
    fc.pre(!text.reason)
    expect(encode(text, text.data)).toEqual(bytes)
    expect(decode(bytes, text.encoding).data).toEqual(text.data)
    if (chosen !== undefined || bytes.includes(0) || text.bom) return
    for (const run of text.data.toString().split(/[^\0-\x7F]+/)) expect(bytes.includes(run)).toBe(true)
  })
  fc.assert(law, seeded(3000))
})

test('a file that the user hands in reads the same however it was saved', () => {
  const table = 'old;new\r\ncafé;Größe\r\n'
  const saved = [
    Buffer.from(`\uFEFF${table}`),
    iconv.encode(table, 'utf-16'),
    iconv.encode(table, 'utf-16be'),
    raw(table)
  ]
  expect(saved.map((bytes) => readUserText(bytes))).toEqual(saved.map(() => table))
  expect(() => readUserText(raw('PK\x03\x04\0\0'))).toThrow(/not a text file/)
})
