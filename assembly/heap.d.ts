// The compiler has this function, but its typings leave it out.
declare namespace heap {
  function reset(): void;
}
