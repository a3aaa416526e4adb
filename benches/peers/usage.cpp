// Runs a program with its output thrown away. Prints wall and CPU milliseconds, and peak MiB.
// It is a program of its own because a child starts out with its parent's peak memory.
#include <chrono>
#include <cstdio>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int, char **argv) {
    auto started = std::chrono::steady_clock::now();
    pid_t child = fork();
    if (child == 0) {
        if (freopen("/dev/null", "w", stdout)) execvp(argv[1], argv + 1);
        perror(argv[1]);
        _exit(127);
    }
    int status;
    rusage usage;
    if (wait4(child, &status, 0, &usage) != child) return 1;
    std::chrono::duration<double, std::milli> wall = std::chrono::steady_clock::now() - started;
    auto milliseconds = [](timeval time) { return time.tv_sec * 1e3 + time.tv_usec / 1e3; };
    printf("%f %f %f\n", wall.count(), milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime), usage.ru_maxrss / 1024.0);
    return status != 0;
}
