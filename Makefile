BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wvla -Wformat=2 -Wundef
LANGUAGE = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Ilib
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -pthread $(CPPFLAGS) $(CFLAGS)

PROGRAMS = recomp rereach rebuild reparse-run reslpf regrep
LIBRARY = $(BUILD)/libreparse.a
LIB_OBJECTS = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard lib/*/*.c))
CMD_OBJECTS = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard cmd/common/*.c))

all: $(PROGRAMS:%=$(BUILD)/bin/%)

# The stages call each other by short names. This header gives those the library's prefix, so
# that they cannot clash with a user's.
$(BUILD)/names.h: $(wildcard lib/*/*.h)
	@mkdir -p $(@D)
	@sed -n -e '/^static/d' -e '/^typedef/d' -e 's/^extern .*[ *]\([a-z0-9_]*\)[[;].*/\1/p' \
		-e 's/^[a-z][a-z0-9_ *]*[ *]\([a-z0-9_]*\)([^*].*/\1/p' $^ | \
		sed 's/.*/#define & reparse__&/' >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(BUILD)/obj/%.o: %.c | $(BUILD)/names.h
	@mkdir -p $(@D)
	$(COMPILE) -include $(BUILD)/names.h -MMD -MP -c -o $@ $<

$(LIBRARY): $(LIB_OBJECTS)
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/cmd/%.o $(CMD_OBJECTS) $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

clean:
	rm -rf $(BUILD)

.PHONY: all clean
.SECONDARY:
.DELETE_ON_ERROR:

-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d)
