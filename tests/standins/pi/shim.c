/* A Raspberry Pi for any process that preloads this, with $PI_STANDIN naming its folder.
 *
 * The Pi's own paths lead into that folder, never to this machine's. Whatever leaves a pin is
 * added to the file "pins" there, one line for each transfer:
 *     time pid source gpio clock hex-bytes
 * The file "mishap" makes transfers crash, hang or fail, by its first letter.
 */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))
#define MOST_FILES 4096
#define PATH_BYTES 4096
#define GPU_MEMORY 0x10000000u

enum kind { OTHER, SPI, MAILBOX };
static struct { enum kind kind; pid_t owner; int bus; uint32_t hertz; } files[MOST_FILES];
static int memory = -1; /* This process's /dev/mem. */

static int starts(const char *text, const char *start) {
    return !strncmp(text, start, strlen(start));
}

static char *inside(const char *path, char *buffer) {
    snprintf(buffer, PATH_BYTES, "%s%s", getenv("PI_STANDIN"), path);
    return buffer;
}

static int is_ours(const char *path) {
    static const char *ours[] = {"/dev/spidev", "/dev/mem", "/dev/gpiomem", "/dev/vcio",
        "/proc/cpuinfo", "/proc/device-tree", "/proc/modules", "/sys/module/", NULL};
    for (const char **start = ours; path && *start; start++)
        if (starts(path, *start)) return 1;
    return 0;
}

static int raw_open(const char *path, int flags, mode_t mode) {
    return syscall(SYS_openat, AT_FDCWD, path, flags, mode);
}

static char *read_file(const char *path, char text[32]) {
    char buffer[PATH_BYTES];
    int fd = raw_open(inside(path, buffer), O_RDONLY, 0);
    ssize_t size = fd < 0 ? 0 : read(fd, text, 31);
    text[size > 0 ? size : 0] = 0;
    if (fd >= 0) syscall(SYS_close, fd);
    return text;
}

static void rest(double seconds) {
    struct timespec span = {(time_t)seconds, (long)((seconds - (time_t)seconds) * 1e9)};
    nanosleep(&span, NULL);
}

/* Returns whether the transfer fails. */
static int mishap(void) {
    char text[32];
    while (*read_file("/mishap", text) == 'h') rest(0.05);
    if (*text == 'c') {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        raise(SIGSEGV);
    }
    return *text == 'f';
}

static void record(const char *source, int gpio, uint32_t clock, const uint8_t *data, size_t size) {
    char buffer[PATH_BYTES], *line = malloc(2 * size + 100);
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    int end = sprintf(line, "%ld.%09ld %d %s %d %u ", (long)now.tv_sec, now.tv_nsec, getpid(),
                      source, gpio, clock);
    for (size_t i = 0; i < size; i++) {
        line[end++] = "0123456789abcdef"[data[i] >> 4];
        line[end++] = "0123456789abcdef"[data[i] & 15];
    }
    line[end++] = '\n';
    int fd = raw_open(inside("/pins", buffer), O_WRONLY | O_APPEND | O_CREAT, 0644);
    syscall(SYS_write, fd, line, end);
    syscall(SYS_close, fd);
    free(line);
}

/* Files */

static int open_any(const char *path, int flags, mode_t mode) {
    char buffer[PATH_BYTES];
    struct stat info;
    if (!is_ours(path)) {
        int fd = raw_open(path, flags, mode);
        if (fd >= 0 && fd < MOST_FILES && files[fd].owner == getpid()) files[fd].kind = OTHER;
        return fd;
    }
    /* A device with no permissions refuses root too. One with contents is a plain file. */
    if (stat(inside(path, buffer), &info)) return -1;
    if (!(info.st_mode & 0777)) return errno = EACCES, -1;
    int fd = raw_open(buffer, flags, mode);
    if (fd < 0 || fd >= MOST_FILES) return fd;
    files[fd].kind = OTHER, files[fd].owner = getpid();
    if (info.st_size) return fd;
    if (starts(path, "/dev/spidev")) {
        files[fd].kind = SPI, files[fd].bus = atoi(path + 11), files[fd].hertz = 125000000;
    } else if (starts(path, "/dev/vcio")) {
        files[fd].kind = MAILBOX;
    } else if (starts(path, "/dev/") && (flags & O_SYNC) == O_SYNC) {
        /* The library opens memory so, to map it. */
        if (memory < 0 && ftruncate(memory = memfd_create("pi", MFD_CLOEXEC), 1LL << 32)) abort();
        dup2(memory, fd);
    }
    return fd;
}

int open(const char *path, int flags, ...) {
    va_list more;
    va_start(more, flags);
    mode_t mode = va_arg(more, int);
    va_end(more);
    return open_any(path, flags, mode);
}
int open64(const char *path, int flags, ...) __attribute__((alias("open")));
int __open64_2(const char *path, int flags) { return open_any(path, flags, 0); }

int close(int fd) {
    /* After vfork, a child that closes its files shares this table with its parent. */
    if (fd >= 0 && fd < MOST_FILES && files[fd].owner == getpid()) files[fd].kind = OTHER;
    return syscall(SYS_close, fd);
}

FILE *fopen(const char *path, const char *mode) {
    char buffer[PATH_BYTES];
    return REAL(fopen)(is_ours(path) ? inside(path, buffer) : path, mode);
}

DIR *opendir(const char *path) {
    char buffer[PATH_BYTES];
    return REAL(opendir)(strcmp(path, "/dev") ? path : inside(path, buffer));
}

/* Without /dev/vcio, the library would make a real device node. */
int mknod(const char *path, mode_t mode, dev_t device) { return errno = EPERM, -1; }

/* SPI, and the GPU's mailbox */

static enum kind kind_of(int fd) { return fd >= 0 && fd < MOST_FILES ? files[fd].kind : OTHER; }

static ssize_t transfer(int fd, const void *data, size_t size) {
    char text[32];
    if (size > strtoul(read_file("/sys/module/spidev/parameters/bufsiz", text), NULL, 10))
        return errno = EMSGSIZE, -1;
    if (mishap()) return errno = EIO, -1;
    double seconds = size * 8.0 / files[fd].hertz;
    rest(seconds);
    record("spi", files[fd].bus ? 20 : 10, files[fd].hertz, data, size);
    return size;
}

ssize_t write(int fd, const void *data, size_t size) {
    return kind_of(fd) == SPI ? transfer(fd, data, size) : syscall(SYS_write, fd, data, size);
}

int ioctl(int fd, unsigned long request, ...) {
    va_list more;
    va_start(more, request);
    void *argument = va_arg(more, void *);
    va_end(more);
    if (kind_of(fd) == MAILBOX) {
        uint32_t *words = argument;
        words[5] = words[2] == 0x3000d ? 0xC0000000u | GPU_MEMORY : 1; /* Lock, or the rest. */
        return 0;
    }
    if (kind_of(fd) != SPI) return syscall(SYS_ioctl, fd, request, argument);
    struct spi_ioc_transfer *message = argument;
    switch ((uint32_t)request) {
    case SPI_IOC_WR_MAX_SPEED_HZ: return files[fd].hertz = *(uint32_t *)argument, 0;
    case SPI_IOC_WR_MODE: return *(uint8_t *)argument == 0 ? 0 : (errno = EINVAL, -1);
    case SPI_IOC_WR_BITS_PER_WORD: return *(uint8_t *)argument == 8 ? 0 : (errno = EINVAL, -1);
    case SPI_IOC_RD_MODE: case SPI_IOC_RD_BITS_PER_WORD: case SPI_IOC_RD_MAX_SPEED_HZ: return 0;
    case SPI_IOC_MESSAGE(1): return transfer(fd, (void *)(uintptr_t)message->tx_buf, message->len);
    }
    return errno = ENOTTY, -1;
}

/* PWM and PCM. The library sleeps before it waits on a register, and then the hardware acts. */

static uint32_t peek(uint32_t address) {
    uint32_t word = 0;
    if (pread(memory, &word, 4, address) != 4) abort();
    return word;
}

static void poke(uint32_t address, uint32_t word) {
    if (pwrite(memory, &word, 4, address) != 4) abort();
}

static int function_of(uint32_t base, int gpio) {
    return peek(base + 0x200000 + gpio / 10 * 4) >> gpio % 10 * 3 & 7;
}

/* Plays a control block out of every pin that is switched to its peripheral. */
static void run_dma(uint32_t base, int number, uint32_t block) {
    static const struct { int gpio, function, is_pwm, channel; } pins[] = {
        {12, 4, 1, 0}, {18, 2, 1, 0}, {13, 4, 1, 1}, {19, 2, 1, 1}, {21, 4, 0, 0}};
    int is_pwm = (peek(block) >> 16 & 31) == 5, channels = is_pwm ? 2 : 1;
    uint32_t from = peek(block + 4) & 0x3FFFFFFF, size = (peek(block + 12) & 0xFFFF) / channels;
    uint32_t divisor = peek(base + (is_pwm ? 0x1010a4 : 0x10109c)) >> 12 & 0xFFF;
    uint32_t hertz = (base == 0xfe000000 ? 54000000 : 19200000) / divisor;
    uint32_t *words = malloc(size * channels), *data = malloc(size);
    char source[16];
    sprintf(source, "dma%d", number);
    if (pread(memory, words, size * channels, from) < 0) abort();
    rest(size * 8.0 / hertz);
    for (int p = 0; p < 5; p++) {
        if (pins[p].is_pwm != is_pwm || function_of(base, pins[p].gpio) != pins[p].function)
            continue;
        for (uint32_t i = 0; i < size / 4; i++)
            data[i] = __builtin_bswap32(words[i * channels + pins[p].channel]);
        record(source, pins[p].gpio, hertz, (uint8_t *)data, size);
    }
    free(words), free(data);
}

static void run_hardware(uint32_t base) {
    for (uint32_t clock = base + 0x101098; clock <= base + 0x1010a0; clock += 8)
        if (peek(clock) & 0x10) poke(clock, peek(clock) | 0x80); /* Enabled, so busy. */
    if (peek(base + 0x203000)) poke(base + 0x203000, peek(base + 0x203000) | 1 << 21); /* Empty. */
    for (int number = 0; number < 15; number++) {
        uint32_t dma = base + 0x7000 + number * 0x100;
        if (!(peek(dma) & 1)) continue;
        int failed = mishap();
        if (!failed) run_dma(base, number, peek(dma + 4) & 0x3FFFFFFF);
        poke(dma, failed ? 1 << 8 : 2);
    }
}

int usleep(useconds_t microseconds) {
    if (memory >= 0) run_hardware(0x3f000000), run_hardware(0xfe000000);
    rest(microseconds / 1e6);
    return 0;
}
