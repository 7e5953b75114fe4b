export type Gl = WebGL2RenderingContext;

export type Uniforms = (name: string) => WebGLUniformLocation | null;

export interface Shaders {
  vertex: string;
  fragment: string;
}

/** Gives a function that puts the program to use, and gives its uniforms. It is compiled when first used. */
export function createProgram(gl: Gl, { vertex, fragment }: Shaders): () => Uniforms {
  let program: WebGLProgram | undefined;
  const locations = new Map<string, WebGLUniformLocation | null>();
  function compile(): WebGLProgram {
    const made = gl.createProgram();
    for (const [kind, source] of [
      [gl.VERTEX_SHADER, vertex],
      [gl.FRAGMENT_SHADER, fragment],
    ] as const) {
      const shader = gl.createShader(kind)!;
      gl.shaderSource(shader, `#version 300 es\nprecision highp float;\n${source}`);
      gl.compileShader(shader);
      gl.attachShader(made, shader);
    }
    gl.linkProgram(made);
    return made;
  }
  return () => {
    gl.useProgram((program ??= compile()));
    return (name) => {
      if (!locations.has(name)) locations.set(name, gl.getUniformLocation(program!, name));
      return locations.get(name)!;
    };
  };
}

/** For the texture that is bound. */
export function setFilters(gl: Gl, smaller: number, larger = smaller): void {
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, smaller);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, larger);
  for (const side of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T])
    gl.texParameteri(gl.TEXTURE_2D, side, gl.CLAMP_TO_EDGE);
}
