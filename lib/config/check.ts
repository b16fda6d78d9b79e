export type Severity = "error" | "warning" | "info";

/** A rule of the project's own: each node that `select` finds in a stylesheet module is a finding. */
export interface CustomRule {
  /** XPath 1.0, evaluated at the root of each module. The prefix `xsl` is bound. */
  select: string;
  message: string;
  fix?: string;
  /** Default: "warning". */
  severity?: Severity;
  namespaces?: Record<string, string>;
}

/** The `check` part of the config file. */
export interface CheckConfig {
  /** Ranks a rule, or switches it off. */
  rules?: Record<string, Severity | "off">;
  customRules?: Record<string, CustomRule>;
  /** Globs, relative to the root, of files that get no findings. */
  ignore?: string[];
  /** The lowest severity that fails the command. Default: "error". */
  failOn?: Severity | "never";
  /** The most elements that one template may hold. Default: 150. */
  maxTemplateSize?: number;
}
