import { History, Keyboard, Replace } from 'lucide-react'
import { ProjectButton } from '../project/project-button'
import { Button, IconButton } from '../ui'
import { useFrame } from '../project/page'

const pages = [
  { page: 'refactor', label: 'Refactor', icon: Replace },
  { page: 'history', label: 'History', icon: History }
] as const

export function TopBar() {
  const current = useFrame((state) => state.page)
  return (
    <header className="top-bar">
      <h1 className="visually-hidden">Perlpie</h1>
      <div className="row">
        <ProjectButton />
      </div>
      <nav className="top-bar-pages" aria-label="Pages">
        {pages.map(({ page, label, icon }) => (
          <Button
            key={page}
            variant="quiet"
            icon={icon}
            aria-current={page === current && 'page'}
            onPress={() => useFrame.setState({ page })}
          >
            {label}
          </Button>
        ))}
      </nav>
      <div className="row top-bar-end">
        <IconButton icon={Keyboard} label="Keyboard shortcuts" onPress={() => useFrame.setState({ showKeys: true })} />
      </div>
    </header>
  )
}
