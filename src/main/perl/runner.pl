# Runs one rule over a series of texts, as `perl -p` would. harness.ts builds the loop around the rule;
# runner.ts is the other end of `host_take` and `host_give`.

# These two come first, so that a rule sees none of this file's pragmas or lexical variables.
{
    use feature qw(say state fc);
    sub Perlpie::run_as_bytes { eval shift }

    use utf8;
    use feature 'unicode_strings';
    sub Perlpie::run_as_characters { eval shift }
}

package Perlpie;
use strict;
use warnings ();    # Many rules load it, and here that is done once, at build time.
no strict 'refs';

# For rules and their harness.
our ( %data, %cache, $replacement, $marks, $output, $record, @lines, @line_numbers, $last_text, $refusal, $missed );

my ( %setting, %variables, %environment, %tally, %unset, %known );
my ( $text, $edits, $changes, $changes_left, $hits_left, $fixed, $paragraph_start, $blank_lines, $wrote_undef );
my ( $block, $block_joined, @originals, $line_index, $line_end );

sub for_rule {
    my ($string) = @_;
    utf8::encode($string) if $setting{bytes};
    return $string;
}

sub evaluate { $setting{bytes} ? run_as_bytes( for_rule(shift) ) : run_as_characters(shift) }

# The host reads bytes straight from Perl's memory. The string must outlive the call.
sub address { utf8::encode( $_[0] ) if utf8::is_utf8( $_[0] ); return unpack( 'L', pack 'p', $_[0] ), length $_[0] }

# A list from the host: each string behind its length, in UTF-8.
sub unpack_list {
    my ($packed) = @_;
    utf8::encode($packed);
    my @list = unpack '(V/a)*', $packed;
    if ( !$setting{bytes} ) { utf8::decode($_) for @list }
    return @list;
}

sub pack_list { pack '(V/a)*', map { my $item = $_ // ''; utf8::encode($item) unless $setting{bytes} && !utf8::is_utf8($item); $item } @_ }

my %loaded;

# Keeps a rule's data, so that the host sends it once.
sub load {
    my ( $key, $bytes, @lists ) = @_;
    $setting{bytes} = $bytes;
    $loaded{$key} = [ ( map { +{ unpack_list($_) } } @lists ), {} ];
    return 1;
}

sub unload { %loaded = (); return 1 }

sub choose {
    ( my $key, %setting ) = @_;
    my ( $data, $variables, $environment, $cache ) = @{ $loaded{$key} };
    ( *data, *cache ) = ( $data, $cache );
    %variables   = %$variables;
    %environment = ( %$environment, %variables );
    binmode $_, $setting{bytes} ? ':bytes' : ':utf8' for \*STDOUT, \*STDERR;
    return 1;
}

sub tally { $tally{ $_[0] }++; return }

# ---- A fresh start

# Punctuation and digits name Perl's own variables.
sub new_names { grep { !$known{$_} && /\A[^\W\d]/ } keys %main:: }

my $modules = 0;

sub forget_names {
    my @names = new_names();

    # The packages of a module that has been loaded must stay, or it would be loaded but gone.
    if ( $modules != keys %INC ) { $known{$_} = 1 for grep {/::\z/} @names }
    $modules = keys %INC;
    delete @main::{ grep { !$known{$_} } @names };
}

sub fresh_start {

    # Perl remembers a module that failed to load, and would not say why a second time.
    delete @INC{ grep { !defined $INC{$_} } keys %INC };
    forget_names();
    select STDOUT;
    ( $/, $\, $,, $", $;, $|, $^W ) = ( { line => "\n", paragraph => '' }->{ $setting{mode} }, undef, undef, ' ', "\034", 1, 0 );
    $^T = time;
    ( $_, $replacement, $fixed, $refusal, $missed, $wrote_undef, @ARGV, @lines ) = ();
    ( $SIG{__WARN__}, $SIG{__DIE__} ) = ( \&on_warning, 'DEFAULT' );
    Perlpie::Environment::install( \%environment );

    # Assigning from this package counts as importing, so `use strict` accepts them.
    for my $name ( grep { /\A[^\W\d]\w*\z/ && !$known{$_} } keys %variables ) {
        *{"main::$name"} = \( my $copy = $variables{$name} );
    }
}

# ---- Variables that nothing sets

sub saw_undef {
    $wrote_undef = 1;
    $unset{"\$ENV{$missed}"} = 1 if defined $missed;
    undef $missed;
}

sub on_warning {
    my ($message) = @_;
    if ( $message =~ /\AUse of uninitialized value(.*?) in (.*?) at /s ) {
        my ( $what, $operation ) = ( $1, $2 );
        undef $missed if length $what && $what !~ /ENV/;
        saw_undef() if $operation =~ /\A(?:concat|subst|string\z|join|print|say|sprintf|regexp|quotemeta|[ul]c)/;
    }
    elsif ( $message =~ /\ACan't open / ) { refuse_files('<>') }
    else                                  { local ( $\, $, ); print STDERR $message }
}

# Variables that came into being while the rule ran, as under /ee, and hold nothing.
sub note_unset_names {
    my ($source) = @_;
    for my $name ( grep { !/\A__|::\z/ && index( $source, $_ ) < 0 } new_names() ) {
        $unset{"\$$name"} = 1 unless defined ${"main::$name"} || grep { *{"main::$name"}{$_} } qw(ARRAY HASH CODE IO);
    }
}

# ---- Texts

sub take_text {
    $changes_left = $hits_left = $setting{most_changes};
    ( $edits, $changes, $marks, $output, $blank_lines, %tally, %unset ) = ( '', '', '', '', '' );

    # zeroperl never frees what the host returns, so that value is emptied here.
    for my $taken ( host_take() ) { $text = $taken; undef $taken }
    return 0 unless defined $text;
    utf8::encode($text);

    # The host puts a few facts in front of the text.
    ( $last_text, my $wide, my $path, @line_numbers ) = unpack 'C C V/a V/V', $text;
    substr $text, 0, 10 + length($path) + 4 * @line_numbers, '';
    utf8::decode($path) unless $setting{bytes};
    $ARGV = $path;
    close ARGV unless $setting{carry};    # Closing resets $.
    CORE::open ARGV,    $wide            ? '<:utf8' : '<',       \$text   or die;
    CORE::open ARGVOUT, $setting{bytes} ? '>>'     : '>>:utf8', \$output or die if $setting{prints};
    return 1;
}

sub give_text {
    my $error = $refusal // $_[0];
    my $notes = defined $error || %unset || %tally ? pack_list( $error, scalar( keys %unset ), keys %unset, %tally ) : '';
    host_give( address($notes), address($edits), address($changes), address($output), address($marks) );
    undef $refusal;
}

# Reads a paragraph as -00 does, but writes back the blank lines around it that -00 drops.
sub read_paragraph {
    $output .= $blank_lines;
    my $from      = tell ARGV;
    my $paragraph = readline ARGV;
    ( $paragraph_start, $blank_lines ) = ( $from, '' );
    return $paragraph if $from < 0 || ( $/ // 'none' ) ne '';

    $paragraph_start++, $output .= "\n" while substr( $text, $paragraph_start, 1 ) eq "\n";
    if ( defined $paragraph ) {
        use bytes;
        $blank_lines = "\n" x ( tell(ARGV) - $paragraph_start - length $paragraph );
    }
    return $paragraph;
}

# At the end of a text: goes on to the next if the rule's state may.
sub next_text {
    return 0 if !$setting{shared} || $last_text;
    give_text();
    return take_text();
}

# Reads the first record of the next text that has one.
sub advance {
    while ( next_text() ) {
        return 1 if defined( $_ = $record = $setting{keeps_blank_lines} ? read_paragraph() : readline ARGV );
    }
    select STDOUT;
    return 0;
}

sub call_blocks { &{"main::$_"}() for @_ }

# ---- Lines in blocks
# Reading a line, and comparing it afterwards, costs more than most rules do. So a rule that cannot tell the difference
# is given a block of lines in @lines, and changes them in place.

sub next_lines {
    # NUL marks where the lines end, which is certain only if none of them had one.
    note_changed_lines() if @lines && ( join( "\0", @lines ) ne $block_joined || index( $block, "\0" ) >= 0 );
    @lines = @originals = ();
    until ( CORE::read ARGV, $block, 8192 ) { next_text() or return 0 }

    # The rest of the last line. The loop counts the lines in $. itself.
    if ( !eof ARGV ) { $block .= readline ARGV; $.-- }
    @lines        = split /^/, $block;
    $block_joined = join "\0", @lines;
    return 1;
}

sub rewind_block {
    @originals = split /^/, $block unless @originals;
    use bytes;
    ( $line_index, $line_end ) = ( -1, tell(ARGV) - length $block );
}

sub note_changed_lines {
    rewind_block();
    for my $original (@originals) {
        use bytes;
        $line_end += length $original;
        no bytes;
        $lines[ ++$line_index ] eq $original or note_change( $lines[$line_index], $original, $line_end );
    }
}

# Where the line in $_ ends in the text.
sub end_of_line {
    rewind_block() unless @originals;
    use bytes;
    $line_end += length $originals[ ++$line_index ]
      while $line_index < 0 || $line_index < $#lines && \$lines[$line_index] != \$_;
    return $line_end;
}

# ---- Changes

# runner.ts knows these words.
sub refuse_size { refuse('too many changes') }

# Takes what became of a record, the record, and where it ends. Records the change, unless the bytes are the same.
sub note_change {
    my $new = "$_[0]";
    utf8::encode($new) if utf8::is_utf8($new) ? !( $setting{bytes} && utf8::downgrade( $new, 1 ) ) : !$setting{bytes};
    use bytes;
    return if $new eq $_[1];
    $changes .= pack 'V V V V/a', $_[2] - length $_[1], 0, length $_[1], $new;
    refuse_size() if --$changes_left < 0;
}

# Stands in for the replacement of an s///, and records each match as an edit.
sub main::__hit {
    my ( $start, $at, $length );
    {
        # @- and @+ count characters from the start of the record, which is quadratic on long lines.
        use bytes;
        $start = $setting{keeps_blank_lines} ? $paragraph_start : ( @lines ? end_of_line() : tell ARGV ) - length;
        ( $at, $length ) = ( pos, length $& );
    }
    note_captures($start) if $setting{captures};
    undef $missed;
    my $new = $replacement->();
    saw_undef() unless defined $new;
    my $bytes = $new = "$new";
    utf8::encode($bytes) unless $setting{bytes} && utf8::downgrade( $bytes, 1 );
    $edits .= pack 'V V V V/a', $start, $at, $length, $bytes;
    refuse_size() if --$hits_left < 0;
    return $new;
}

# The same, with less work, for a replacement that is always the same text and whose result nothing reads.
sub main::__fixed_hit {
    $fixed //= pack_list( $replacement->() );
    use bytes;
    $edits .= pack( 'V V V', tell(ARGV) - length, pos, length $& ) . $fixed;
    refuse_size() if --$hits_left < 0;
    return '';
}

sub note_captures {
    my ($start) = @_;
    my $whole = $_;
    my @offsets = map { defined $-[$_] ? ( $-[$_], $+[$_] ) : ( undef, undef ) } 0 .. $#+;
    tally( join ',', map { defined ? $start + do { my $head = substr $whole, 0, $_; use bytes; length $head } : '' } @offsets );
}

# ---- What the host calls

sub run {
    my ($source) = @_;
    while ( take_text() ) {
        fresh_start();
        evaluate($source);
        my $error = ref $@ || length $@ ? "$@" : undef;
        note_unset_names($source) if $wrote_undef;
        give_text($error);
        last if $setting{carry};
    }
    close ARGV;
    close ARGVOUT;
    undef $_ for $text, $output, $edits, $changes, $marks, $record, $block, $block_joined;
    @lines = @originals = ();
    return 1;
}

# Compiles without running. Gives the error, then the package variables and subs that the source mentions.
sub compile {
    my ($source) = @_;
    fresh_start();
    evaluate("return; $source");
    my $error = $refusal // "$@";
    my @names = map { *{"main::$_"}{ARRAY} ? ( $_, "\@$_" ) : $_ } new_names();
    my $notes = pack_list( $error, @names );
    host_give( address($notes) );
    return 1;
}

sub ready { $known{$_} = 1 for keys %main::, qw(ARGV ARGVOUT ENV INC SIG STDIN STDOUT STDERR); $modules = keys %INC }
