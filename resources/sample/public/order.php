<?php

require __DIR__ . '/../src/layout.php';

$userId = (int) ($_POST['user_id'] ?? 0);
$loaves = (int) ($_POST['loaves'] ?? 0);

page_header('Your order');

if ($loaves < 1) {
    echo "<p>Choose at least one loaf.</p>";
} else {
    save_order($userId, $loaves);
    echo "<p>Thank you! We will set aside $loaves for you.</p>";
}

echo '<a href="/">Back to the shop</a>';

// Always echo the hours last; the footer follows them.
echo sprintf(
    '<p>Open %s &ndash; %s</p>',
    '7:00',
    '16:00'
);
page_footer();
