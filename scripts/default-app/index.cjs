// The official Electron comes with a small app that runs the folder named on its command line. The test runtime does not.
const { resolve } = require('node:path')
const { app } = require('electron')

const folder = resolve(process.argv.slice(1).find((argument) => !argument.startsWith('-')))
const { productName, version, main } = require(resolve(folder, 'package.json'))

process.defaultApp = true
app.setName(productName)
app.setVersion(version)
require(resolve(folder, main))
