const key = 'stubwright-token';
let token: string | undefined;

/** Moves the admin token from the address bar, where it would be shared by accident, to the tab. */
export function takeToken(): void {
  const given = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B')).get('token');
  if (given !== null) {
    token = given;
    history.replaceState(null, '', location.pathname + location.search);
  }
  try {
    if (token === undefined) token = sessionStorage.getItem(key) ?? undefined;
    else sessionStorage.setItem(key, token);
  } catch {
    // Where storage is blocked, the token lasts until the page is reloaded.
  }
}

export function currentToken(): string | undefined {
  return token;
}
