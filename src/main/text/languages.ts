/** What text looks like in the languages that legacy encodings were made for. The likelier ones come first. */

export interface Language {
  readonly encodings: readonly string[]
  /** Latin letters stand among ASCII ones; other alphabets make whole words; ideographs take two bytes each. */
  readonly script: 'latin' | 'alphabet' | 'ideographs'
  /** The commonest characters beyond ASCII, in lower case. */
  readonly frequent: string
  /** The rest of what is ordinary. For ideographs it is tested on the bytes, in hex: the standards sort by use. */
  readonly usual: RegExp
}

const latin = (encodings: string[], frequent: string, usual = /$^/): Language => ({
  encodings,
  script: 'latin',
  frequent,
  usual
})
const alphabet = (encodings: string[], frequent: string, usual: RegExp): Language => ({
  encodings,
  script: 'alphabet',
  frequent,
  usual
})
const ideographs = (encodings: string[], frequent: string, usual: RegExp): Language => ({
  encodings,
  script: 'ideographs',
  frequent,
  usual
})

const western = ['windows-1252', 'iso-8859-1']
const central = ['windows-1250', 'iso-8859-2']
const anyWestern = /[à-ïñ-öø-üßœ]/

const kana = Array.from({ length: 0xbc }, (_, index) => String.fromCharCode(0x3041 + index)).join('')
const japanese = `${kana}、。「」日本語人一大年出中子見国言上分生手自行者二間事思時気会十家女三前的方入小地合後目長場代私下立部学物月田何来彼話体動社知理山内同心発高実作当新世今書度明五力名金性対意用男主通関文数定設更変取得処値表示字列東京使法状態`
const chinese =
  '，。：的一是不了在人有我他中大上到和你地出道也年得就那要下以生自去之家可她里小心多天而能好都然日起成事只作想看文无手十用主行方又如前所本面公同三已老知民分外但身些高意把法此回二理美月明其全工己部正名定女力等很最新什便位因重被走四第相次西海口使教再平真世信北少加化由代先山五太水表置取件果字符串配始除入序列失功界'
const simplified = `${chinese}这个们来为国说时会着过学对后么于没还发当开见经头从动两长样现将与进实点种话问机给业间电门东关并数据户设获误错输类载务认请试变释测码参删库统简体`
const traditional = `${chinese}這個們來為國說時會著過學對後麼於沒還發當開見經頭從動兩長樣現將與進實點種話問機給業間電門東關並數據戶設獲誤錯輸類載務認請試變釋測碼參刪庫統繁體資料檔案式者台灣`
const korean =
  '이다는의에을를하고가지로한은기서사도리자어대정수시인나그해들일적있아으요니습합입것부상전보제주스여소만과게라구장성문우면국내원화동없계신경중위비개마무실세용오생미않된할함력파값류설안녕글데터트드변환출확음번호름'

export const languages: readonly Language[] = [
  latin(western, 'éèàêçôùâîûëïœ', anyWestern),
  latin(western, 'äöüß', anyWestern),
  latin(western, 'áéíóúñ', anyWestern),
  latin(western, 'ãçáéíóõêâú', anyWestern),
  latin(western, 'åäöæø', anyWestern),
  latin(western, 'àèéìòù', anyWestern),
  latin(western, 'áéíóúðþæö', /ý/),
  latin(central, 'ąćęłńóśźż'),
  latin(central, 'áčéěířšůýž', /[ďňóťúľôä]/),
  latin(central, 'áéíóöőúüű'),
  latin(central, 'čćšžđ'),
  latin(central, 'ăîşţâ'),
  latin(['windows-1254'], 'çğıöşüi̇', /[âî]/),
  latin(['windows-1257'], 'ąčėįšųūž', /ę/),
  latin(['windows-1257'], 'āēīšūņļž', /[čģķ]/),
  alphabet(['windows-1251', 'koi8-r', 'cp866', 'iso-8859-5'], 'оеаинтсрвлкмдп', /[а-яё]/),
  alphabet(['windows-1251', 'koi8-u'], 'оаниівтерсклд', /[а-щьюяїєґ]/),
  ideographs(['shift_jis'], japanese, /^(8[1-38-9a-f]|9[0-8])../),
  ideographs(['gbk', 'gb18030'], simplified, /^(a[13]|[bc].|d[0-7])[a-f].$/),
  ideographs(['euc-kr'], korean, /^(a1|b.|c[0-8])[a-f].$/),
  ideographs(['big5'], traditional, /^(a[14-9a-f]|b.|c[0-5])../),
  ideographs(['euc-jp'], japanese, /^(a[13]|[bc].)../),
  alphabet(['windows-1253', 'iso-8859-7'], 'αοιετσνηρπκμςάέίό', /[ά-ώ]/),
  alphabet(['windows-1255'], 'יוהלארתבמשנםע', /[א-ת]/),
  alphabet(['windows-1256'], 'اليمونرتبةعد', /[،-ْپچژکگ]/),
  alphabet(['windows-874'], 'านรอกเงม่ยลว้ัดี', /[ก-๎]/)
]
