/* host PLUG-IN PATTERN TEXT: loads a plug-in, runs it and unloads it. It knows nothing of reparse.
 */
#include <dlfcn.h>
#include <stdio.h>

int main(int argc, char **argv) {
    void *const plugin = argc == 4 ? dlopen(argv[1], RTLD_NOW) : NULL;
    const union {
        void *address;
        int (*run)(const char *pattern, const char *text);
    } symbol = {plugin ? dlsym(plugin, "plugin_run") : NULL};
    if (!symbol.run) {
        (void)fprintf(stderr, "host: %s\n", argc == 4 ? dlerror() : "three arguments are needed");
        return 2;
    }
    return symbol.run(argv[2], argv[3]) || dlclose(plugin) || fflush(stdout);
}
