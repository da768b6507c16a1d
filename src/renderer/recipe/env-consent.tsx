import { ShieldQuestion } from 'lucide-react'
import { useMemo, useState } from 'react'
import { envNames } from '@shared/rules/compile'
import { Button, Notice } from '../ui'
import { useRecipe } from './store'

/** Asks before a recipe that someone else wrote may read this computer's environment. */
export function EnvConsent() {
  const recipe = useRecipe((state) => state.recipe)
  const allowedEnv = useRecipe((state) => state.allowedEnv)
  const [refused, setRefused] = useState<readonly string[]>([])
  const wanted = useMemo(() => {
    if (allowedEnv === 'any') return []
    return envNames(recipe).filter((name) => ![...allowedEnv, ...refused].includes(name))
  }, [recipe, allowedEnv, refused])
  if (allowedEnv === 'any' || wanted.length === 0) return null

  const actions = (
    <>
      <Button size="small" onPress={() => useRecipe.setState({ allowedEnv: [...allowedEnv, ...wanted] })}>
        Allow
      </Button>
      <Button size="small" variant="quiet" onPress={() => setRefused([...refused, ...wanted])}>
        Don’t allow
      </Button>
    </>
  )
  return (
    <Notice tone="warning" icon={ShieldQuestion} title="Let this recipe read your environment?" actions={actions}>
      It asks for <code>{wanted.join(', ')}</code>, and could write what it reads into your files.
    </Notice>
  )
}
