# Data: `pattern`; under "=SPELLING" what that becomes; under "STYLE:SPELLING" what it becomes inside a longer name;
# under "~TEXT" the spelling that TEXT is, with its accents stored another way; under "name:NAME" what a whole name becomes.
BEGIN {
  $Perlpie::cache{pattern} //= qr/$Perlpie::data{pattern}/;

  # The style of the name around a word in capitals, unless that name is in capitals too.
  $Perlpie::cache{style} //= sub {
    my ($left, $right) = do {
      # Counting characters would take ever longer along a line.
      use bytes;
      my $from = pos() < 60 ? 0 : pos() - 60;
      (substr($_, $from, pos() - $from), substr($_, pos() + length $_[0], 60));
    };
    if (utf8::is_utf8($_)) {
      $left  =~ s/\A[\x80-\xbf]+//;
      $right =~ s/[\xc0-\xff][\x80-\xbf]*\z//;
      utf8::decode($left), utf8::decode($right);
    }
    # The letters of `\n`, `%s`, `%2f` and `\e[1m` are no part of the name.
    $left =~ s/(?:[\\%][a-z]|(?:%|\\x|\\u00)[0-357][[:xdigit:]]|\[[\d;]*m)(?=[\p{Lu}\d_-]*\z)/ /;
    for my $joint ('_', '-') {
      my $in_name = $joint eq '_' ? qr/\w/ : qr/[\w-]/;
      my ($head)  = $left  =~ /(?<!$in_name)($in_name*+)\z/;
      my ($tail)  = $right =~ /\A($in_name*)/;
      my $rest    = "$head $tail";
      next unless $rest =~ /\p{L}/;
      # A stray small letter, as in `MAX_ID_IPv6`, leaves a name in capitals.
      return if $rest !~ /\p{Ll}/ || ($rest =~ /\p{Lu}{2}/ && $rest !~ /\p{Ll}{2}/);
      return 'camel' if $head =~ /[^_-]\z/ || $tail =~ /\A\d*\p{L}/;
      return ($rest =~ /(?:\A|[_ -])\p{Lu}/ ? 'capital' : 'lower') . $joint;
    }
    return;
  };

  $Perlpie::cache{respell} //= sub {
    my ($text, $is_whole_name, $before, $after, $capital_follows) = @_;
    if (defined $is_whole_name) {
      Perlpie::tally("name:$text");
      return $Perlpie::data{"name:$text"};
    }
    my $spelling = $Perlpie::data{"~$text"} // $text;
    Perlpie::tally($spelling);
    my $alone = $Perlpie::data{"=$spelling"} // $spelling;
    my @styles = exists $Perlpie::data{"camel:$spelling"} ? $Perlpie::cache{style}->($text) : ();
    undef $after if $after && !$capital_follows && $spelling =~ /\p{Lu}\p{Ll}/;
    # The tightest joint decides.
    for my $joint ('', '_', '-') {
      push @styles, $joint if grep { defined && $_ eq $joint } $before, $after;
    }
    my ($new) = grep { defined } map({ $Perlpie::data{"$_:$spelling"} } @styles), $alone;
    return $new eq $spelling ? $text : $new;
  };
}
s/$Perlpie::cache{pattern}/$Perlpie::cache{respell}->("$&", $1, $2, $3, $4)/ge
