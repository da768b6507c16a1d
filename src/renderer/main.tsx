import { createRoot } from 'react-dom/client'
// First, so that every feature's styles come after the shared ones.
import './ui'
import { App } from './app/app'

const root = document.getElementById('root')
if (root) createRoot(root).render(<App />)
