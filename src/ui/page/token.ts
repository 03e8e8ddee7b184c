const key = 'stubwright-token';
let token: string | undefined;

/** Moves the admin token from the address bar, where it would be shared by accident, to the tab. */
export function takeToken(): void {
  const given = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B')).get('token');
  if (given === null) return;
  keepToken(given);
  history.replaceState(null, '', location.pathname + location.search);
}

export function keepToken(given: string): void {
  // `fetch` refuses other characters in a header, which would look as if the mock were gone.
  token = given.trim().replace(/[^ -\xff]/g, '?');
  try {
    sessionStorage.setItem(key, token);
  } catch {
    // Where storage is blocked, the token lasts until the page is reloaded.
  }
}

export function currentToken(): string | undefined {
  try {
    return token ?? sessionStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}
