/** What the menus can ask of the window. `Mod` is Command on macOS and Control elsewhere. */
export const menuActions = {
  'open-folder': { label: 'Open Folder…', keys: 'Mod+O' },
  'open-recipe': { label: 'Open Recipe…', keys: 'Mod+Shift+O' },
  'save-recipe': { label: 'Save Recipe…', keys: 'Mod+S' },
  'export-patch': { label: 'Export Patch…', keys: 'Mod+Shift+E' },
  refresh: { label: 'Preview Again', keys: 'Mod+Shift+P' },
  'accept-all': { label: 'Accept All', keys: 'Mod+Shift+Y' },
  'reject-all': { label: 'Reject All', keys: 'Mod+Shift+X' },
  apply: { label: 'Apply', keys: 'Mod+Enter' },
  'undo-batch': { label: 'Undo Last Batch', keys: null },
  'redo-batch': { label: 'Redo Last Undo', keys: null },
  history: { label: 'History', keys: 'Mod+Shift+H' },
  shortcuts: { label: 'Keyboard Shortcuts', keys: 'Mod+/' }
} as const

export type MenuAction = keyof typeof menuActions
