package dev.lsf.model.dense;

/** Chooses the kernel, once. */
final class Kernels {
  private static final String VECTOR_KERNEL = "dev.lsf.model.dense.VectorKernel";

  private Kernels() {}

  static Kernel choose() {
    if (!optimizingCompiler()) {
      return new PortableKernel();
    }
    try {
      return Class.forName(VECTOR_KERNEL)
          .asSubclass(Kernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      // The module is absent, the processor has no vectors, or this JDK changed the incubating API.
      return new PortableKernel();
    }
  }

  /** Without the optimizing compiler, every vector operation is a loop that allocates. */
  private static boolean optimizingCompiler() {
    String mode = System.getProperty("java.vm.info", "");
    return !mode.contains("interpreted mode") && !mode.contains("emulated-client");
  }
}
