#!/usr/bin/env ruby
# grok.rb FOLDER checks the programs on PATH against Logstash's definitions in FOLDER/legacy.
#
# Every definition must compile unchanged under --syntax=grok. On each line of FOLDER/samples.jsonl,
# the first occurrence and its fields must have the spans that Ruby gives, whose Onigmo reads
# patterns as Logstash does. All this is done twice: with Logstash's base file, grok-patterns, and
# with the built-in definitions in its place.

require 'json'
require 'open3'

$VERBOSE = nil # Ruby would remark on the style of Logstash's patterns.

# Logstash's definitions, inserted as text, as grok does it.
class Grok
  def initialize(files)
    lines = files.flat_map { |file| File.readlines(file, chomp: true, encoding: 'UTF-8') }
    @patterns = lines.map(&:lstrip).grep_v(/\A(#|\z)/).to_h { |line| line.split(/\s+/, 2) }
  end

  def names = @patterns.keys

  # The spans of the first occurrence, as [name, start, end] in bytes, with the name 0 for itself.
  def spans(name, text)
    regexp, fields = compile(name)
    match = regexp.match(text)
    return [] unless match

    spans = ['0', *fields].each_with_index.filter_map do |field, group|
      [field, *match.offset(group).map { |at| text[0, at].bytesize }] if match.begin(group)
    end
    spans.sort
  end

  # Groups get names of their own, since a field's may be shared, or hold what Ruby refuses.
  def compile(name)
    fields = []
    source = expand("%{#{name}}").gsub(/\(\?<([^=!>][^>]*)>/) do
      fields << Regexp.last_match(1)
      "(?<g#{fields.size}>"
    end
    [Regexp.new(source), fields]
  end

  private

  def expand(pattern)
    pattern.gsub(/%\{(\w+)(?::([^:}]+))?(?::\w+)?\}/) do
      name, field = Regexp.last_match.captures
      "(?#{field ? "<#{field}>" : ':'}#{expand(@patterns.fetch(name))})"
    end
  end
end

# The programs, with some files of definitions.
class Reparse
  def initialize(files)
    @options = ['--syntax=grok', *files.flat_map { |file| ['-d', file] }]
  end

  # The error, or nil.
  def refusal(name)
    message, status = Open3.capture2e('recomp', '-q', '--table-bytes', '0', *@options, '-e', "%{#{name}}")
    message.lines.first unless status.success?
  end

  # As Grok#spans gives them, or the error.
  def spans(name, fields, text)
    query = ['0', *fields.uniq].join('|')
    output, message, status = Open3.capture3('regrep', '--exact', '--spans', '-Q', query, *@options,
                                             '-e', "%{#{name}}", stdin_data: text)
    return message unless [0, 1].include?(status.exitstatus)

    rows = output.b.lines.map { |line| line.split("\t") }
    first = rows.slice_before { |row| row[0] == '0' }.first || []
    first.map { |field, start, stop| [field, Integer(start), Integer(stop)] }.sort
  end
end

def check_definitions(grok, reparse)
  grok.names.count do |name|
    refusal = reparse.refusal(name)
    puts "#{name}: #{refusal}" if refusal
    !refusal
  end
end

def check_samples(grok, reparse, samples)
  samples.count do |sample|
    name, text = sample.values_at('definition', 'text')
    expected = grok.spans(name, text)
    actual = reparse.spans(name, grok.compile(name).last, text)
    next true if actual == expected

    puts "#{name} on #{text.inspect}"
    puts actual.is_a?(String) ? actual : "    missing #{expected - actual}\n    extra   #{actual - expected}"
    false
  end
end

abort 'usage: grok.rb FOLDER' unless ARGV.size == 1
folder = File.join(ARGV[0], 'legacy')
files = Dir.children(folder).sort.map { |name| File.join(folder, name) }
grok = Grok.new(files)
samples, others = File.readlines(File.join(ARGV[0], 'samples.jsonl'), encoding: 'UTF-8')
                      .map { |line| JSON.parse(line) }
                      .partition { |sample| grok.names.include?(sample['definition']) }
matching = samples.count { |sample| grok.spans(*sample.values_at('definition', 'text')).any? }
puts "Ruby matches #{matching} of #{samples.size} samples. #{others.size} more name no legacy definition: " \
     "#{others.map { |sample| sample['definition'] }.uniq.join(', ')}."

runs = { 'with grok-patterns' => [folder],
         'with the built-in definitions' => files.reject { |file| File.basename(file) == 'grok-patterns' } }
passed = runs.map do |title, paths|
  reparse = Reparse.new(paths)
  compiled = check_definitions(grok, reparse)
  agreed = check_samples(grok, reparse, samples)
  puts "#{title}: #{compiled} of #{grok.names.size} definitions compile, " \
       "and #{agreed} of #{samples.size} samples give Ruby's fields"
  compiled == grok.names.size && agreed == samples.size && matching.positive?
end
exit passed.all?
