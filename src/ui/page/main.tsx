import { render } from 'preact';

render(<h1>Stubwright</h1>, document.body);
