(?x)
(?<Date> \d{6} ) [ ] (?<Time> \d{6} ) [ ] (?<Pid> \d+ ) [ ]
(?<Level> [A-Z]+ ) [ ] (?<Component> [\w.$]+ ) : [ ]
(?<Content> .*\S ) [ ]*
