# This Perl has no way to the machine: it is WebAssembly, and is given no file system. Left alone, though, its
# commands and file operations would fail in silence and a rule would write empty text. Here they fail aloud.

package Perlpie;
use strict;
no strict 'refs';

our ( $refusal, $missed );

# Remembered, so that a rule that catches the error still fails.
sub refuse { die $refusal = "$_[0]\n" }

sub refuse_commands { refuse("Rules cannot run commands ($_[0]). Run the command yourself and pass its output as a variable.") }
sub refuse_files    { refuse("Rules cannot open or change files ($_[0]). To use a file's text, load it into a variable.") }

for my $name (qw(system exec fork kill pipe syscall)) { *{"CORE::GLOBAL::$name"} = sub { refuse_commands($name) } }
*CORE::GLOBAL::readpipe = sub { refuse_commands('backticks or qx') };

for my $name (qw(glob do unlink rename mkdir rmdir chdir chmod chown link symlink readlink utime truncate stat lstat)) {
    *{"CORE::GLOBAL::$name"} = sub { refuse_files($name) };
}
for my $name (qw(sysopen opendir)) { *{"CORE::GLOBAL::$name"} = sub : prototype(*@) { refuse_files($name) } }

for my $name (qw(socket socketpair connect bind gethostbyname)) {
    *{"CORE::GLOBAL::$name"} = sub : prototype(*@) { refuse("Rules cannot use the network ($name).") };
}

*CORE::GLOBAL::exit = sub : prototype(;$) { refuse('The rule called exit part way through. Use "next" to leave a line as it is.') };

# Only a string can be opened.
*CORE::GLOBAL::open = sub : prototype(*;$@) {
    refuse_commands('a pipe') if ( $_[1] // '' ) =~ /\A\s*-?\||\|\s*\z/;
    refuse_files('open') unless ref $_[2] eq 'SCALAR';
    return CORE::open( defined $_[0] && !ref $_[0] ? *{ caller() . "::$_[0]" } : $_[0], $_[1], $_[2] );
};

# This Perl knows no time zones; the host does.
*CORE::GLOBAL::localtime = sub : prototype(;$) {
    my $time = @_ ? $_[0] : time;
    return gmtime $time + host_zone_offset($time);
};

# The text is characters already, so `use open` has nothing left to do.
$INC{'open.pm'} = __FILE__;
sub open::import { }

# %ENV, which notes the last name that was asked for in vain.
package Perlpie::Environment;

sub install { tie %ENV, __PACKAGE__, $_[0] }

sub TIEHASH  { bless { %{ $_[1] } } }
sub FETCH    { $missed = exists $_[0]{ $_[1] } ? undef : $_[1]; $_[0]{ $_[1] } }
sub STORE    { $_[0]{ $_[1] } = $_[2] }
sub EXISTS   { exists $_[0]{ $_[1] } }
sub DELETE   { delete $_[0]{ $_[1] } }
sub CLEAR    { %{ $_[0] } = () }
sub FIRSTKEY { keys %{ $_[0] }; each %{ $_[0] } }
sub NEXTKEY  { each %{ $_[0] } }
