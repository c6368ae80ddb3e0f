/* Turns `void main(PARAMETERS)` into a function that a proper main calls, for an exit status of 0.
   The first declaration only uses up the return type that the program wrote. */
#define main(...)                                                                                  \
    kilngl_unused(void);                                                                           \
    void kilngl_main(__VA_ARGS__);                                                                 \
    int main(int argc, char **argv) {                                                              \
        void (*volatile any_function)(void) = (void (*)(void))kilngl_main;                         \
        ((void (*)(int, char **))any_function)(argc, argv);                                        \
        return 0;                                                                                  \
    }                                                                                              \
    void kilngl_main(__VA_ARGS__)
