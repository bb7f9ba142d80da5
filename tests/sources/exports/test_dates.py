from datetime import UTC, datetime

import pytest

from louver.sources.exports.dates import seconds_of

MOMENT = datetime(2023, 10, 3, 20, 7, 9, tzinfo=UTC).timestamp()


@pytest.mark.parametrize(
    "stamp",
    [
        "Oct 3, 2023, 8:07:09 PM",
        "Oct 3, 2023, 1:07:09\u202fPM PDT",
        "Oct 4, 2023, 12:07:09 AM GMT+04:00",
        "3 Oct 2023, 21:07:09 BST",
        "4 Oct 2023, 1:37:09 am IST",
        "03.10.2023, 22:07:09 MESZ",
        "3 oct. 2023, 22:07:09 UTC+2",
        "3 oct. 2023, 16 h 07 min 09 s HAE",
        "3 de out. de 2023, 17:07:09 BRT",
        "3 ott 2023, 22:07:09 CEST",
        "3 paź 2023, 22:07:09 CEST",
        "3. 10. 2023 22:07:09 SELČ",
        "3.10.2023 klo 23.07.09 UTC+3",
        "2023. okt. 3. 22:07:09 CEST",
        "2023-10-03 22:07:09 CEST",
        "3 Eki 2023 23:07:09 GMT+3",
        "3 окт. 2023 г., 23:07:09 MSK",
        "3 Οκτ 2023, 11:07:09 μ.μ. EEST",
        "2023/10/04 5:07:09 JST",
        "2023年10月4日 CST 上午4:07:09",
        "2023. 10. 3. 오후 8시 7분 9초 UTC",
        "03:07:09 GMT+7 4 thg 10, 2023",
        "4 ต.ค. 2566 3 นาฬิกา 07 นาที 09 วินาที GMT+7",
        "٠٣\u200f/١٠\u200f/٢٠٢٣، ١١:٠٧:٠٩ م غرينتش+٣",
        "४ ऑक्टो, २०२३, १:३७:०९ AM [GMT]+५:३०",
    ],
)
def test_one_moment_in_many_spellings(stamp):
    assert seconds_of([stamp]) == [MOMENT]


def test_a_page_is_read_in_the_language_that_explains_most_of_it():
    """The month "lis" is November in Polish, and October in Croatian."""
    assert seconds_of(["3. lis 2023. 20:07:09", "3. ruj 2023. 20:07:09"])[0] == MOMENT
    assert seconds_of(["3 lis 2023, 20:07:09", "3 gru 2023, 20:07:09"])[0] == MOMENT + 31 * 86_400


def test_one_american_date_settles_the_others():
    assert seconds_of(["10/3/2023, 8:07:09 PM", "10/25/2023, 8:07:09 PM"])[0] == MOMENT


@pytest.mark.parametrize("stamp", ["", "yesterday", "Feb 30, 2023, 8:07:09 PM", "9" * 500])
def test_what_is_no_date(stamp):
    assert seconds_of([stamp]) == [None]
