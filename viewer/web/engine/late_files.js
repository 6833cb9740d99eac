// The files that the engine fetches only once it needs them: its own second half, the GLSL compiler and the fonts.
// C++ cannot wait for a promise, so they are fetched synchronously, which a worker may do.
// This is a library in Emscripten's dialect.
extraLibraryFuncs.push('$addPlaceholders');

addToLibrary({
  $fetchNow: (name) => {
    try {
      return readBinary(locateFile(name));
    } catch {
      throw new Error(`${name} could not be fetched from the site; check the connection, and try again`);
    }
  },

  // For each function that split.mjs took out, the table holds a placeholder, which is imported by its place there.
  $addPlaceholders__deps: ['$fetchNow', '$wasmTable'],
  $addPlaceholders__postset: 'getWasmImports = addPlaceholders(getWasmImports);',
  $addPlaceholders: (usualImports) => () => {
    let rest;
    const placeholder = (buildName, place) => (...parameters) => {
      if (!rest) {
        const module = new WebAssembly.Module(fetchNow('engine-rest.wasm'));
        if (WebAssembly.Module.imports(module)[0].module !== buildName)
          throw new Error('the site has changed since this page was opened; reload it');
        rest = new WebAssembly.Instance(module, { [buildName]: wasmExports }); // which fills in the table
      }
      return wasmTable.get(Number(place))(...parameters);
    };
    return new Proxy(usualImports(), {
      get: (usual, name) => usual[name] ?? new Proxy({}, { get: (_, place) => placeholder(name, place) }),
    });
  },

  $glslModule: null,
  $startGlslModule__deps: ['$fetchNow'],
  $startGlslModule: () => {
    const module = new WebAssembly.Module(fetchNow('glsl.wasm'));
    // It imports a few system calls, and makes none that matters.
    const imports = {};
    for (const wanted of WebAssembly.Module.imports(module)) (imports[wanted.module] ??= {})[wanted.name] = () => 0;
    const { exports } = new WebAssembly.Instance(module, imports);
    exports._initialize();
    return exports;
  },

  compile_in_glsl_module__deps: ['$glslModule', '$startGlslModule', '$stringToNewUTF8', '$UTF8ArrayToString', 'malloc'],
  compile_in_glsl_module__sig: 'pppiipp',
  compile_in_glsl_module: (source, preamble, version, isVertex, wordsOut, logOut) => {
    let spirv = new Uint8Array();
    let log;
    try {
      const glsl = (glslModule ??= startGlslModule());
      const texts = [source, preamble].map((text) => {
        const bytes = HEAPU8.subarray(text, HEAPU8.indexOf(0, text) + 1);
        const copy = glsl.malloc(bytes.length);
        new Uint8Array(glsl.memory.buffer).set(bytes, copy);
        return copy;
      });
      const answer = glsl.compile(...texts, version, isVertex);
      const [words, count, message] = new Uint32Array(glsl.memory.buffer, answer, 3);
      spirv = new Uint8Array(glsl.memory.buffer, words, 4 * count);
      log = UTF8ArrayToString(new Uint8Array(glsl.memory.buffer), message);
      for (const text of texts) glsl.free(text);
    } catch (error) {
      log = glslModule ? `the GLSL compiler gave up (${error.message})` : error.message;
      glslModule = null; // a trap leaves its memory in any state
    }
    const words = _malloc(spirv.length);
    const message = stringToNewUTF8(log);
    HEAPU8.set(spirv, words);
    {{{ makeSetValue('wordsOut', 0, 'words', '*') }}};
    {{{ makeSetValue('logOut', 0, 'message', '*') }}};
    return spirv.length / 4;
  },

  // Gives whether /fonts/NAME is there now.
  fetch_font__deps: ['$fetchNow', '$FS', '$UTF8ToString'],
  fetch_font__sig: 'ip',
  fetch_font: (name) => {
    const file = `fonts/${UTF8ToString(name)}`;
    try {
      FS.mkdirTree('/fonts');
      if (!FS.analyzePath(`/${file}`).exists) FS.writeFile(`/${file}`, fetchNow(file));
      return true;
    } catch {
      return false;
    }
  },
});
