// Makes one module of the C# translator and its class library. Node takes longer to load their hundred files than all
// else that the first call of a C# block does.
import path from "node:path";
import { build } from "esbuild";

const FOLDER = "lib/scripts";
/** The rest of the package uses grammar-files and two files of cms too, so those stay apart. */
const INSIDE = /^(?:dotnet\/|cms\/(?!load|namespaces)|csharp\/(?!syntax\/grammar-files)|jscript\/dot-net-bridge)/;

export const DOT_NET_BUNDLE = `dist/${FOLDER}/dot-net.js`;

const restOfPackage = {
  name: "rest-of-package",
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ path: written, resolveDir, kind }) => {
      const file = path.relative(FOLDER, path.resolve(resolveDir, written)).replaceAll("\\", "/");
      if (kind === "entry-point" || INSIDE.test(file)) return undefined;
      return { path: file.startsWith(".") ? file : `./${file}`, external: true };
    });
  },
};

export async function bundleDotNet() {
  const { outputFiles } = await build({
    entryPoints: [`${FOLDER}/dot-net.ts`],
    tsconfig: "tsconfig.build.json",
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    plugins: [restOfPackage],
    write: false,
  });
  return Buffer.from(outputFiles[0].contents);
}
