import { getSizeAndAlignmentOfUnsizedArrayElement, makeShaderDataDefinitions, makeStructuredView } from 'webgpu-utils';

/** A shader's source, and the layout of its buffers. */
export class Shader {
  private parsed?: ReturnType<typeof makeShaderDataDefinitions>;
  readonly code: string;

  /** Each constant is declared in WGSL under its own name. */
  constructor(constants: Record<string, number | boolean>, ...sources: string[]) {
    const declarations = Object.entries(constants).map(([name, value]) => `const ${name} = ${value};`);
    this.code = [...declarations, ...sources].join('\n');
  }

  private get definitions(): ReturnType<typeof makeShaderDataDefinitions> {
    return (this.parsed ??= makeShaderDataDefinitions(this.code));
  }

  useOf(name: string): 'uniform' | 'storage' {
    return name in this.definitions.uniforms ? 'uniform' : 'storage';
  }

  /** The code, with some storage arrays declared instead as uniform ones of so many bytes. */
  withUniforms(names: readonly string[], bytes: number): string {
    return names.reduce((code, name) => {
      const length = Math.floor(bytes / getSizeAndAlignmentOfUnsizedArrayElement(this.definitions.storages[name]).size);
      const declaration = new RegExp(`var<storage, read> ${name}: array<(\\w+)>`);
      return code.replace(declaration, `var<uniform> ${name}: array<$1, ${length}>`);
    }, this.code);
  }

  /** Values laid out as the shader declares the buffer of this name. */
  packed(name: string, values: object): ArrayBuffer {
    const definition = this.definitions.uniforms[name] ?? this.definitions.storages[name];
    const room = Array.isArray(values)
      ? new ArrayBuffer(getSizeAndAlignmentOfUnsizedArrayElement(definition).size * values.length)
      : undefined;
    const view = makeStructuredView(definition, room);
    view.set(values);
    return view.arrayBuffer;
  }
}
