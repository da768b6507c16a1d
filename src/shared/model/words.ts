/** "1 file", "1,200 files". */
export const count = (amount: number, one: string, many = `${one}s`): string =>
  `${String(amount).replace(/\B(?=(\d{3})+$)/g, ',')} ${amount === 1 ? one : many}`
