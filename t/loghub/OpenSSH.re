(?x)
(?<Date> [A-Z][a-z]{2} ) [ ]+ (?<Day> \d{1,2} ) [ ] (?<Time> \d\d:\d\d:\d\d ) [ ]
(?<Component> \S+ ) [ ] sshd \[ (?<Pid> \d+ ) \]: [ ]
(?<Content> .*\S ) [ ]*
