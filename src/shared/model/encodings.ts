export const utf8 = 'utf-8'

/** The encodings that the window offers. The command line takes any other that iconv-lite knows, too. */
export const encodings: ReadonlyArray<{ readonly name: string; readonly label: string; readonly script: string }> = [
  { name: utf8, label: 'UTF-8', script: 'Unicode' },
  { name: 'utf-16le', label: 'UTF-16 LE', script: 'Unicode' },
  { name: 'utf-16be', label: 'UTF-16 BE', script: 'Unicode' },
  { name: 'utf-32le', label: 'UTF-32 LE', script: 'Unicode' },
  { name: 'utf-32be', label: 'UTF-32 BE', script: 'Unicode' },
  { name: 'windows-1252', label: 'Windows-1252', script: 'Western' },
  { name: 'iso-8859-1', label: 'ISO 8859-1', script: 'Western' },
  { name: 'iso-8859-15', label: 'ISO 8859-15', script: 'Western' },
  { name: 'macintosh', label: 'Mac Roman', script: 'Western' },
  { name: 'cp437', label: 'DOS 437', script: 'Western' },
  { name: 'cp850', label: 'DOS 850', script: 'Western' },
  { name: 'windows-1250', label: 'Windows-1250', script: 'Central European' },
  { name: 'iso-8859-2', label: 'ISO 8859-2', script: 'Central European' },
  { name: 'windows-1257', label: 'Windows-1257', script: 'Baltic' },
  { name: 'windows-1254', label: 'Windows-1254', script: 'Turkish' },
  { name: 'windows-1251', label: 'Windows-1251', script: 'Cyrillic' },
  { name: 'koi8-r', label: 'KOI8-R', script: 'Cyrillic' },
  { name: 'koi8-u', label: 'KOI8-U', script: 'Cyrillic' },
  { name: 'iso-8859-5', label: 'ISO 8859-5', script: 'Cyrillic' },
  { name: 'cp866', label: 'DOS 866', script: 'Cyrillic' },
  { name: 'windows-1253', label: 'Windows-1253', script: 'Greek' },
  { name: 'iso-8859-7', label: 'ISO 8859-7', script: 'Greek' },
  { name: 'windows-1255', label: 'Windows-1255', script: 'Hebrew' },
  { name: 'windows-1256', label: 'Windows-1256', script: 'Arabic' },
  { name: 'windows-874', label: 'Windows-874', script: 'Thai' },
  { name: 'shift_jis', label: 'Shift_JIS', script: 'Japanese' },
  { name: 'euc-jp', label: 'EUC-JP', script: 'Japanese' },
  { name: 'gbk', label: 'GBK', script: 'Simplified Chinese' },
  { name: 'gb18030', label: 'GB 18030', script: 'Simplified Chinese' },
  { name: 'big5', label: 'Big5', script: 'Traditional Chinese' },
  { name: 'euc-kr', label: 'EUC-KR', script: 'Korean' }
]

export const encodingLabel = (name: string): string => encodings.find((known) => known.name === name)?.label ?? name
