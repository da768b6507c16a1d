/** Which system this is. Nothing outside this folder reads `process.platform`. */
export const onWindows = process.platform === 'win32'
export const onMac = process.platform === 'darwin'
export const onLinux = process.platform === 'linux'
