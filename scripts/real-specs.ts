import { realSpec } from './on-demand.ts';

// Installs the directory of public specs if need be, and prints the two largest that we try.
console.log(realSpec('github.com/api.github.com.json'));
console.log(realSpec('stripe.com.json'));
