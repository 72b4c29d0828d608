# make            the programs and the libraries, under $(BUILD)
# make demo       the mail example
# make test       the tests; TESTS=t/NAME.bats picks some
# make install    under $(DESTDIR)$(PREFIX); make uninstall undoes it
# make dist       a source tarball
# make bench, make conformance, make fuzz, make lint, make clean

BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wvla -Wformat=2 -Wundef
LANGUAGE = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Ilib
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -pthread $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

VERSION := $(shell sed -n 's/^.define REPARSE_VERSION "\(.*\)"/\1/p' lib/reparse.h)
PROGRAMS = recomp rereach rebuild reparse-run reslpf regrep
BINARIES = $(PROGRAMS:%=$(BUILD)/bin/%)
LIBRARY = $(BUILD)/libreparse.a
# The number changes only if a program linked with the earlier library would break.
SONAME = libreparse.so.1
SHARED = $(BUILD)/$(SONAME)
INTERNAL = $(BUILD)/obj/libreparse.a
WITH_PROGRAMS = PATH="$(abspath $(BUILD))/bin:$$PATH"

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard $(1)))

all: $(BINARIES) $(LIBRARY) $(BUILD)/libreparse.so

# One set of objects serves the programs and both libraries. No function of theirs can be replaced
# at run time, so they are inlined and called as directly as in any program.
$(BUILD)/obj/lib/%.o: POSITION = -fPIC -fno-semantic-interposition

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) $(POSITION) -MMD -MP -c -o $@ $<

$(INTERNAL): $(call objects,lib/*/*.c)
	rm -f $@
	$(AR) qcs $@ $^

# For other programs the same objects are linked into one, in which only reparse.h's functions stay
# global. The short internal names then cannot clash with a user's, and a debugger still knows them.
$(BUILD)/obj/reparse.o: $(call objects,lib/*/*.c)
	$(CC) -r -nostdlib -o $@ $^
	$(OBJCOPY) --wildcard --keep-global-symbol='reparse_*' $@

$(LIBRARY): $(BUILD)/obj/reparse.o
	rm -f $@
	$(AR) qcs $@ $^

# LDFLAGS=-static is meant for the programs.
$(SHARED): $(BUILD)/obj/reparse.o lib/reparse.map
	$(CC) -pthread $(CFLAGS) $(filter-out -static -static-pie -pie -no-pie,$(LDFLAGS)) -shared \
		-Wl,-soname,$(SONAME) -Wl,--version-script=lib/reparse.map -o $@ $< $(LDLIBS)

$(BUILD)/libreparse.so: $(SHARED)
	ln -sf $(SONAME) $@

$(BUILD)/bin/%: $(BUILD)/obj/cmd/%.o $(call objects,cmd/*/*.c) $(INTERNAL)
	@mkdir -p $(@D)
	$(LINK)

demo:
	@echo 'Building...'
	@$(MAKE) -s --no-print-directory all
	@set -e; export $(WITH_PROGRAMS); \
	mkdir -p $(BUILD)/demo; cp examples/mail/mail.re examples/mail/mail.txt $(BUILD)/demo; \
	cd $(BUILD)/demo; \
	for command in 'cat mail.re' 'cat mail.txt' 'recomp mail.re > mail.pa' \
		'reparse-run mail.pa < mail.txt | reslpf --query To'; do \
		printf '\n$$ %s\n' "$$command"; sh -c "$$command"; \
	done

clean:
	rm -rf $(BUILD)

# Installation. Paths are quoted, and never pass through make's word functions.

BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/reparse
BASHDIR ?= $(DATADIR)/bash-completion/completions
ZSHDIR ?= $(DATADIR)/zsh/site-functions

COMMANDS = $(BINARIES) cmd/reparse-shards
PAGES = $(wildcard man/*.[1-8])
DOCUMENTS = $(filter-out %/__pycache__,$(wildcard README.md examples/*.* examples/*/*))

# Calls the shell function `each MODE SOURCE DESTINATION` for every installed file. man searches
# section 3 before 7, so the tutorial is in section 1 as well, for `man reparse`.
EACH_FILE = set -e; \
	for file in $(COMMANDS); do \
		each 755 $$file "$(BINDIR)/$${file\#\#*/}"; \
		each 644 cmd/completion/reparse.bash "$(BASHDIR)/$${file\#\#*/}"; \
	done; \
	for file in $(PAGES); do each 644 $$file "$(MANDIR)/man$${file\#\#*.}/$${file\#\#*/}"; done; \
	each 644 man/reparse.7 "$(MANDIR)/man1/reparse.1"; \
	for file in $(DOCUMENTS); do \
		each $$([ -x $$file ] && echo 755 || echo 644) $$file "$(DOCDIR)/$$file"; \
	done; \
	each 644 cmd/completion/reparse.zsh "$(ZSHDIR)/_reparse"; \
	each 644 lib/reparse.h "$(INCLUDEDIR)/reparse.h"; \
	each 644 $(LIBRARY) "$(LIBDIR)/libreparse.a"; \
	each 755 $(SHARED) "$(LIBDIR)/$(SONAME)"; \
	each 644 lib/reparse.pc.in "$(LIBDIR)/pkgconfig/reparse.pc"

# Escapes a path for pkg-config, and then for sed.
pc_path = $$(printf '%s\n' "$(1)" | sed -e "s/[ '\#]/\\\\&/g" -e 's/[\\&|]/\\&/g')

# -lreparse takes the shared library, so programs must find that when they start. pkg-config tells
# them where it is, except in the system's own folders, and the loader's cache learns of /usr.
install: all
	@each() { install -d "$(DESTDIR)$${3%/*}"; install -m "$$1" "$$2" "$(DESTDIR)$$3"; }; \
	$(EACH_FILE)
	@ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libreparse.so"
	@case "$(LIBDIR)" in /lib* | /usr/lib*) system='s| -Wl,-rpath,[^ ]*||' ;; *) system= ;; esac; \
	sed -e "$$system" -e "s|@LIBDIR@|$(call pc_path,$(LIBDIR))|" -e 's|@VERSION@|$(VERSION)|' \
		-e "s|@INCLUDEDIR@|$(call pc_path,$(INCLUDEDIR))|" \
		lib/reparse.pc.in >"$(DESTDIR)$(LIBDIR)/pkgconfig/reparse.pc"
	@case "$(DESTDIR):$(LIBDIR)" in :/lib* | :/usr/*) ldconfig 2>/dev/null || true ;; esac
	@echo "Installed reparse $(VERSION) under $(DESTDIR)$(PREFIX)"

# Folders that other packages share stay.
uninstall:
	@each() { rm -f "$(DESTDIR)$$3"; }; $(EACH_FILE)
	@rm -f "$(DESTDIR)$(LIBDIR)/libreparse.so"
	@[ ! -d "$(DESTDIR)$(DOCDIR)" ] || find "$(DESTDIR)$(DOCDIR)" -type d -empty -delete
	@echo "Removed reparse from $(DESTDIR)$(PREFIX)"

RELEASE = reparse-$(VERSION)
SOURCES = Makefile cmd lib t $(wildcard README.md man examples .ci .clang-* .gitignore)

dist:
	rm -rf $(BUILD)/$(RELEASE)
	mkdir -p $(BUILD)/$(RELEASE)
	cp -pR $(SOURCES) $(BUILD)/$(RELEASE)
	tar -C $(BUILD) --owner=0 --group=0 --numeric-owner -czf $(BUILD)/$(RELEASE).tar.gz $(RELEASE)
	rm -rf $(BUILD)/$(RELEASE)

# Tests

TESTS ?= $(sort $(wildcard t/*.bats))
OUTSIDE ?= ../shared/outside

UNITS = $(patsubst t/unit/%.c,$(BUILD)/t/%,$(wildcard t/unit/*.c))
FUZZ_NAMES = $(patsubst t/fuzz/%.c,%,$(sort $(wildcard t/fuzz/*.c)))
REPLAYS = $(FUZZ_NAMES:%=$(BUILD)/t/fuzz-%)
FUZZ_COMMON = $(call objects,t/fuzz/common/*.c) $(INTERNAL)
when = $(if $(wildcard $(1)),$(2))

test-programs: all $(UNITS) $(REPLAYS) $(call when,t/oracle/*.c,$(BUILD)/t/oracle) \
	$(call when,t/conformance/*.c,$(BUILD)/t/conformance) \
	$(call when,t/fault/*.c,$(BUILD)/t/fault.so)

test: test-programs
	@BUILD="$(abspath $(BUILD))" t/run $(BATS_FLAGS) $(TESTS)

conformance: all $(BUILD)/t/conformance
	$(WITH_PROGRAMS) $(BUILD)/t/conformance "$(OUTSIDE)"
	$(WITH_PROGRAMS) ruby t/conformance/grok.rb "$(OUTSIDE)/grok"

$(BUILD)/t/parser-memory: WRAPPED = malloc calloc realloc strdup strndup

$(UNITS): $(BUILD)/t/%: $(BUILD)/obj/t/unit/%.o $(INTERNAL)
	@mkdir -p $(@D)
	$(LINK) $(WRAPPED:%=-Wl,--wrap=%)

$(REPLAYS): $(BUILD)/t/fuzz-%: $(BUILD)/obj/t/fuzz/%.o $(BUILD)/obj/t/fuzz/replay/main.o \
		$(FUZZ_COMMON)
	@mkdir -p $(@D)
	$(LINK)

# These judge the programs from outside, and so share nothing with the library.
$(BUILD)/t/oracle: $(call objects,t/oracle/*.c)
$(BUILD)/t/conformance: $(call objects,t/conformance/*.c)
$(BUILD)/t/oracle $(BUILD)/t/conformance:
	@mkdir -p $(@D)
	$(LINK)

# A preloaded library runs before a sanitizer's own start-up.
$(BUILD)/t/fault.so: $(wildcard t/fault/*.[ch])
	@mkdir -p $(@D)
	$(filter-out -fsanitize=%,$(COMPILE)) -fPIC -shared -o $@ $(filter %.c,$^) -ldl

# Fuzzing

FUZZ_TARGETS ?= $(FUZZ_NAMES)
FUZZ_SECONDS ?= 60
FUZZ_CC ?= clang
FUZZ_CFLAGS ?= -O1 -g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all
FUZZ = $(BUILD)/fuzz

fuzz:
	$(MAKE) BUILD=$(FUZZ) CC=$(FUZZ_CC) CFLAGS='$(FUZZ_CFLAGS)' $(FUZZ_TARGETS:%=$(FUZZ)/fuzzer/%)
	@set -e; for name in $(FUZZ_TARGETS); do \
		echo "Fuzzing $$name for $(FUZZ_SECONDS) s"; \
		mkdir -p $(FUZZ)/corpus/$$name $(FUZZ)/found; \
		[ ! -d t/fuzz/corpus/$$name ] || cp -R t/fuzz/corpus/$$name/. $(FUZZ)/corpus/$$name; \
		$(FUZZ)/fuzzer/$$name -max_total_time=$(FUZZ_SECONDS) -timeout=120 \
			-artifact_prefix=$(FUZZ)/found/$$name- $(FUZZ_FLAGS) $(FUZZ)/corpus/$$name; \
	done

$(BUILD)/fuzzer/%: $(BUILD)/obj/t/fuzz/%.o $(FUZZ_COMMON)
	@mkdir -p $(@D)
	$(LINK) -fsanitize=fuzzer

# The benchmark needs PCRE2's headers. RE2 joins in where it and a C++ compiler are present.

BENCH = $(BUILD)/bench/bin
HAVE_RE2 = $(CXX) $(CPPFLAGS) -E -x c++ -include re2/re2.h /dev/null >/dev/null 2>&1

bench: all $(BENCH)/generate $(BENCH)/measure $(BENCH)/peer-pcre2 $(BENCH)/calls
	@if $(HAVE_RE2); then $(MAKE) -s --no-print-directory $(BENCH)/peer-re2; fi
	@BUILD="$(abspath $(BUILD))" t/bench/run

$(BENCH)/generate: $(call objects,t/bench/generate/*.c)
$(BENCH)/measure: $(call objects,t/bench/measure.c)
$(BENCH)/peer-pcre2: $(call objects,t/bench/peer/*.c)
$(BENCH)/calls: $(call objects,t/bench/calls.c) $(LIBRARY)
$(BENCH)/generate $(BENCH)/measure $(BENCH)/peer-pcre2 $(BENCH)/calls:
	@mkdir -p $(@D)
	$(LINK) $(if $(filter %pcre2 %calls,$@),-lpcre2-8)

$(BENCH)/peer-re2: t/bench/peer/re2.cc $(call objects,t/bench/peer/main.c)
	$(CXX) -Wall -Wextra -pthread $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^ \
		$$(pkg-config --libs re2 2>/dev/null || echo -lre2)

lint:
	.ci/lint $(LANGUAGE)

.PHONY: all demo clean install uninstall dist test-programs test conformance fuzz bench lint
.SECONDARY:
.DELETE_ON_ERROR:

-include $(wildcard $(addprefix $(BUILD)/obj/,*/*.d */*/*.d */*/*/*.d))
