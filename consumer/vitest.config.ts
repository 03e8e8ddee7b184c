// Without a config here, Vitest would take the one for Stubwright's own tests.
export default {};
