# Used by `npm run package`, which stages the built app and chooses the Electron.
appId: app.perlpie.desktop
productName: Perlpie
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
directories:
  buildResources: resources

# Everything is in the bundle, Perl included.
files:
  - '**/*'
  - '!**/node_modules/**'
npmRebuild: false
electronLanguages: [en-US, en]
extraResources:
  - from: out/THIRD-PARTY-NOTICES.txt
    to: THIRD-PARTY-NOTICES.txt
  - LICENSE

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: perlpie
    name: Perlpie recipe
    description: Perlpie recipe
    mimeType: application/x-perlpie
    role: Editor

linux:
  target: [deb, AppImage]
  category: Development
  executableName: perlpie
  synopsis: Change many files at once, and see every change first
  maintainer: The Perlpie authors

win:
  target: nsis
nsis:
  # Windows registers a file association only for an install that serves every user.
  perMachine: true
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  category: public.app-category.developer-tools
  target:
    - target: dmg
      arch: [arm64, x64]
