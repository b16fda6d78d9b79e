// Makes a program of a compiled module's code, as link.ts in the compiler does of text that was just generated.

import type { Place, Places } from "../../runtime/place.js";
import { START_AGAIN } from "../../runtime/xslt/journal.js";
import { generated } from "../../runtime/xslt/pace.js";
import type { Generated, Program } from "../../runtime/xslt/program.js";
import { Linkable } from "../../runtime/xslt/program.js";
import type { Run } from "../../runtime/xslt/run.js";
import type { CompiledParts, Links, ModuleCode } from "./module-format.js";

class ModuleUnit extends Linkable {
  constructor(
    private readonly linker: Linker,
    private readonly index: number,
  ) {
    super();
  }

  protected link(isResumable: boolean): Generated {
    const form = isResumable ? this.linker.resumable : this.linker.direct;
    // The second file is loaded before the next attempt.
    if (form === undefined) throw START_AGAIN;
    generated.count++;
    return form.link(this.index);
  }
}

/** The links of one file. */
class FormLinks implements Links {
  private readonly values: unknown[] = [];

  constructor(
    private readonly linker: Linker,
    private readonly code: ModuleCode,
  ) {}

  link(index: number): Generated {
    return (this.code.units[index] as (links: Links) => Generated)(this);
  }

  unit(index: number): Linkable {
    const { units } = this.linker;
    const unit = units.get(index) ?? new ModuleUnit(this.linker, index);
    units.set(index, unit);
    return unit;
  }

  value(index: number): unknown {
    this.values[index] ??= this.code.values[index](this);
    return this.values[index];
  }

  url(relative: string): string {
    return new URL(relative, this.linker.rootUrl).href;
  }

  file(index: number): string {
    return this.linker.parts.facts.modules[index][1];
  }

  places(packed: string): Places {
    return {
      at: (index): Place | null => {
        const [file, line, column] = packed.split(",")[index].split(":").map(Number);
        return line === undefined ? null : { file: this.file(file), line, column };
      },
    };
  }

  compiler(what: string): (run: Run) => never {
    return (run) => run.needCompiler(what);
  }
}

export class Linker {
  readonly units: Map<number, Linkable> = new Map();
  readonly direct: FormLinks;
  resumable: FormLinks | undefined = undefined;
  readonly program: Program;

  constructor(
    readonly parts: CompiledParts,
    readonly rootUrl: string,
  ) {
    this.direct = new FormLinks(this, parts);
    this.program = parts.program(this.direct);
  }

  addResumable(code: ModuleCode): void {
    this.resumable ??= new FormLinks(this, code);
  }
}
