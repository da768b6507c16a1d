import type { Word } from './words'

const common = new Set(
  `abi acl acpi aes ajax ansi api ascii ast aws bom cdn cli cms cors cpu crc csp csrf css csv db dhcp dma dns dom dpi
  dsl dto eof ftp gif gl gps gpu grpc gui guid hdr hmac html http https id ide imap io ip irq isbn iso jdbc jpeg jpg js
  json jsx jwt ldap md mfa mime nfs ocr oid orm os otp pci pdf php pid png qr rgb rgba rpc rsa rss rtl sdk seo sftp sha
  sku sms smtp sql ssh ssl sso svg tcp tls toml ts tsv tsx ttl tty udp ui uid uri url urn usb utc utf uuid vm vpn www
  xhr xml xsl xss yaml`.split(/\s+/)
)

/** Only these are written in capitals among small letters without the user's having typed them so. */
export const isCommonAcronym = ({ lower }: Word): boolean => common.has(lower.replace(/\d+$/, ''))

/** For finding, a guess will do: it has no vowel, or is one of the acronyms with a vowel that names are full of. */
export const looksLikeAcronym = ({ lower }: Word): boolean =>
  /^(?:[b-df-hj-np-tv-xz]{2,5}|api|ascii|[cg]pu|[gu]uid|g?ui|id|io|ip|json|os|toml|udp|ur[il]|utf|yaml)\d*$/.test(lower)
