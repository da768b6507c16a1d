import { apply, box, button, pane, paste, written } from '../support/recipe-pane'
import { expect, expectAccessible, test } from '../support/window'

test('a pasted script goes on without the step that cannot be taken, and is applied with its move', async ({
  open
}) => {
  const { page, project } = await open({ 'src/a.c': 'old net\n', 'src/b.c': 'old\n', 'lib/c.h': 'src/a.c\n' })
  const script = [
    'ren() { sed -i "s/$1/$2/g" $(grep -rl "$3" .); }',
    'ren old new net',
    'clang-format -i src/a.c',
    'mv src/a.c lib',
    "sed -i 's,src/,lib/,' lib/*.h"
  ].join('\n')
  await paste(page, box(page, 'Find'), script)
  await expect(pane(page)).toContainText('Line 3: The command “clang-format” cannot be taken')
  await button(page, 'Correct it, or leave steps out…').click()
  const dialog = page.getByRole('dialog')
  await expect(button(dialog, 'Use this command')).toBeDisabled()
  await button(dialog, 'Go on without this step').click()
  await expect(dialog).toContainText('src/a.c → lib/a.c')
  await expect(dialog).toContainText('holding net')
  await expectAccessible(page)
  await button(dialog, 'Use this command').click()

  await expect(pane(page)).toContainText('Line 3: “clang-format -i src/a.c” is left out.')
  await apply(page, '2 changes')
  expect(written(project)).toEqual({ 'lib/a.c': 'new net\n', 'src/b.c': 'old\n', 'lib/c.h': 'lib/a.c\n' })
})
