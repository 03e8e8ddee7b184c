import { render } from 'preact';
import { App } from './app.tsx';
import { followMock, initialState, type MockState } from './follow-mock.ts';
import { takeToken } from './token.ts';

function show(state: MockState): void {
  document.title = state.overview ? `${state.overview.title} · Stubwright` : 'Stubwright';
  render(<App state={state} />, document.body);
}

takeToken();
// An address that differs only in its token does not load the page again.
addEventListener('hashchange', takeToken);
show(initialState);
void followMock(show);
