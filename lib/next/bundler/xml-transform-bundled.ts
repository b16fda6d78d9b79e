// Never run. A bundler loads this file once for each part of the option `bundle`, and bundled-loader.ts writes that part.
export default undefined;
