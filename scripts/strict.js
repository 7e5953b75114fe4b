/** Set by .ci/run alone: a missing tool then fails the tests that need it, which are otherwise skipped. */
export const STRICT = Boolean(process.env.UNDERSTORY_STRICT);
