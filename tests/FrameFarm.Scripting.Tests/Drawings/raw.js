// Textures from a file and from a 2D canvas, an extension or its WebGL 2 form, a framebuffer, and depth.
window.setUp = (canvas, image, kind) => {
  const mode = WebGLRenderingContext.TRIANGLE_STRIP;
  const gl = canvas.getContext(kind, { antialias: false });
  const program = gl.createProgram();
  const sources = {
    [gl.VERTEX_SHADER]: `attribute vec2 corner; uniform vec3 place; varying vec2 at;
      void main() { at = corner; gl_Position = vec4(corner * 0.9 + place.xy, place.z, 1.0); }`,
    [gl.FRAGMENT_SHADER]: `precision mediump float; uniform sampler2D picture; varying vec2 at;
      void main() { gl_FragColor = texture2D(picture, at); }`,
  };
  for (const [type, source] of Object.entries(sources)) {
    const shader = gl.createShader(Number(type));
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);

  const arrays = gl.getExtension("OES_vertex_array_object");
  if (arrays) arrays.bindVertexArrayOES(arrays.createVertexArrayOES());
  else gl.bindVertexArray(gl.createVertexArray());
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(
    gl.ARRAY_BUFFER,
    new Float32Array([9, 9, 0, 0, 1, 0, 0, 1, 1, 1]).subarray(2),
    gl.STATIC_DRAW,
  );
  const corner = gl.getAttribLocation(program, gl.getActiveAttrib(program, 0).name);
  gl.enableVertexAttribArray(corner);
  gl.vertexAttribPointer(corner, 2, gl.FLOAT, false, 0, 0);

  function textureOf(source) {
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    return texture;
  }

  const flat = Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
  Object.assign(flat.getContext("2d"), { fillStyle: "gold" }).fillRect(0, 0, 8, 4);
  const textures = [textureOf(image), textureOf(flat)];
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, textures[1], 0);
  const gold = new Uint8Array(4);
  gl.readPixels(0, 7, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, gold);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.enable(gl.DEPTH_TEST);

  return (t) => {
    gl.clearColor(0, gold[1] / 510, 0, 0.5);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    textures.forEach((texture, index) => {
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.uniform3fv(gl.getUniformLocation(program, "place"), index ? [-0.4, -0.2, 0.5] : [t - 1, -0.6, 0]);
      gl.drawArrays(mode, 0, 4);
    });
  };
};
