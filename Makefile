# make            the programs and the library, under $(BUILD)
# make demo       the mail example
# make test       the tests; TESTS=t/NAME.bats picks some
# make install    under $(DESTDIR)$(PREFIX); make uninstall undoes it
# make dist       a source tarball
# make bench, make conformance, make fuzz, make lint, make clean

BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wvla -Wformat=2 -Wundef
LANGUAGE = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Ilib
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -pthread $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

VERSION := $(shell sed -n 's/^.define REPARSE_VERSION "\(.*\)"/\1/p' lib/reparse.h)
PROGRAMS = recomp rereach rebuild reparse-run reslpf regrep
BINARIES = $(PROGRAMS:%=$(BUILD)/bin/%)
LIBRARY = $(BUILD)/libreparse.a
WITH_PROGRAMS = PATH="$(abspath $(BUILD))/bin:$$PATH"

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard $(1)))

all: $(BINARIES) $(LIBRARY)

# The stages call each other by short names. This header gives those the library's prefix, so
# that they cannot clash with a user's. It is replaced only when a name changes.
$(BUILD)/names.h: $(sort $(wildcard lib/*/*.h))
	@mkdir -p $(@D)
	@sed -n -e '/^static/d' -e '/^typedef/d' -e 's/^extern .*[ *]\([a-z0-9_]*\)[[;].*/\1/p' \
		-e 's/^[a-z][a-z0-9_ *]*[ *]\([a-z0-9_]*\)([^*].*/\1/p' $^ | \
		sed 's/.*/#define & reparse__&/' >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

NAMES = -include $(BUILD)/names.h

$(BUILD)/obj/%.o: %.c $(BUILD)/names.h
	@mkdir -p $(@D)
	$(COMPILE) $(NAMES) -MMD -MP -c -o $@ $<

$(LIBRARY): $(call objects,lib/*/*.c)
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/cmd/%.o $(call objects,cmd/common/*.c) $(LIBRARY)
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

# Tests

TESTS ?= $(sort $(wildcard t/*.bats))
OUTSIDE ?= ../shared/outside

UNITS = $(patsubst t/unit/%.c,$(BUILD)/t/%,$(wildcard t/unit/*.c))
FUZZ_NAMES = $(patsubst t/fuzz/%.c,%,$(sort $(wildcard t/fuzz/*.c)))
REPLAYS = $(FUZZ_NAMES:%=$(BUILD)/t/fuzz-%)
FUZZ_COMMON = $(call objects,t/fuzz/common/*.c) $(LIBRARY)
when = $(if $(wildcard $(1)),$(2))

test-programs: all $(UNITS) $(REPLAYS) $(call when,t/oracle/*.c,$(BUILD)/t/oracle) \
	$(call when,t/conformance/*.c,$(BUILD)/t/conformance) \
	$(call when,t/fault/*.c,$(BUILD)/t/fault.so)

test: test-programs
	@BUILD="$(abspath $(BUILD))" t/run $(BATS_FLAGS) $(TESTS)

conformance: all $(BUILD)/t/conformance
	$(WITH_PROGRAMS) $(BUILD)/t/conformance "$(OUTSIDE)"

$(UNITS): $(BUILD)/t/%: $(BUILD)/obj/t/unit/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)

$(REPLAYS): $(BUILD)/t/fuzz-%: $(BUILD)/obj/t/fuzz/%.o $(BUILD)/obj/t/fuzz/replay/main.o \
		$(FUZZ_COMMON)
	@mkdir -p $(@D)
	$(LINK)

# These judge the programs from outside, and so share nothing with the library.
$(call objects,t/oracle/*.c t/conformance/*.c t/bench/*.c): NAMES =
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
		$(FUZZ)/fuzzer/$$name -max_total_time=$(FUZZ_SECONDS) -timeout=30 \
			-artifact_prefix=$(FUZZ)/found/$$name- $(FUZZ_FLAGS) $(FUZZ)/corpus/$$name; \
	done

$(BUILD)/fuzzer/%: $(BUILD)/obj/t/fuzz/%.o $(FUZZ_COMMON)
	@mkdir -p $(@D)
	$(LINK) -fsanitize=fuzzer

.PHONY: all demo clean test-programs test conformance fuzz
.SECONDARY:
.DELETE_ON_ERROR:

-include $(wildcard $(addprefix $(BUILD)/obj/,*/*.d */*/*.d */*/*/*.d))
