import fs from 'node:fs'
import { execFileSync } from 'node:child_process'
import { Engine } from '@main/engine/engine'
import { proposalsFor } from '@main/advice/propose'
import { gallery } from '@main/recipes/gallery'
import { newRecipe } from '@shared/model/recipe'
import { acceptAll } from '@main/plan/plan'
import { rewrite } from '@main/plan/rewrite'
const root = '/tmp/trees/wp/usr/share/wordpress',
  engine = new Engine({ runtimeDir: 'out/main' })
async function judge(title, recipe) {
  const plan = await engine.preview({ root, recipe })
  fs.rmSync('/tmp/rules-wp', { recursive: true, force: true })
  fs.mkdirSync('/tmp/rules-wp')
  let n = 0
  const js = []
  for (const f of plan.files) {
    n += f.hunks.length
    if (f.path.endsWith('.php'))
      fs.writeFileSync(
        '/tmp/rules-wp/' + f.path.replaceAll('/', '%'),
        rewrite(f, fs.readFileSync(root + '/' + f.path), acceptAll)
      )
    else if (f.path.endsWith('.js')) {
      const ok = (t) => {
        try {
          new Function(t)
          return true
        } catch {
          return false
        }
      }
      const o = fs.readFileSync(root + '/' + f.path)
      if (!ok(rewrite(f, o, acceptAll).toString()) && ok(o.toString())) js.push(f.path)
    }
  }
  const out = execFileSync('php', [
    '-d',
    'error_reporting=0',
    '-r',
    'foreach(glob("/tmp/rules-wp/*") as $f){$t=file_get_contents($f);try{token_get_all($t,TOKEN_PARSE);}catch(Throwable $e){echo basename($f),":",$e->getLine()," ",substr(trim(explode("\\n",$t)[$e->getLine()-1]),0,130),"\\n";}}'
  ])
    .toString()
    .split('\n')
    .filter(Boolean)
  console.log(
    out.length + js.length ? 'BREAKS' : 'ok    ',
    title,
    '|',
    n,
    'hunks',
    plan.files.length,
    'files',
    plan.errors.length ? plan.errors : '',
    out.length ? out.length + ' php\n         ' + out.slice(0, 3).join('\n         ') : '',
    js.length ? js.length + ' js ' + js.slice(0, 3) : ''
  )
}
const what = JSON.parse(process.env.WHAT)
for (const w of what) {
  if (typeof w === 'string') {
    for (const r of gallery()) if (new RegExp(w).test(r.title) && r.scope === 'contents') await judge(r.title, r)
    continue
  }
  for await (const { rule, title } of proposalsFor(engine, { examples: [{ before: w[0], after: w[1] }] }))
    if (!/exactly/.test(title))
      await judge(title, newRecipe({ rules: [rule], filters: { globs: ['*.php'], paths: [], ignored: false } }))
}
await engine.close()
