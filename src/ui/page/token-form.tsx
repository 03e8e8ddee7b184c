import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { keepToken } from './token.ts';

export function TokenForm(): VNode {
  const [token, setToken] = useState('');
  const unlock = (event: Event): void => {
    event.preventDefault();
    keepToken(token);
    setToken('');
  };
  return (
    <form class="sheet" onSubmit={unlock}>
      <label>
        Admin token
        <input
          type="password"
          autocomplete="off"
          required
          value={token}
          onInput={(event) => setToken(event.currentTarget.value)}
        />
      </label>
      <button type="submit" class="primary">
        Unlock
      </button>
    </form>
  );
}
