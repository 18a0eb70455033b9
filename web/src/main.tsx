import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import type { User } from './user.ts';
import './page.css';
import './order.css';
import './plan.css';

/** Put in by the bundler. */
declare const USERS: User[];

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App users={USERS} />
    </StrictMode>,
  );
}
