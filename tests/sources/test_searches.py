import pytest

from louver.sources import Subject
from louver.sources.web import page_at


@pytest.mark.parametrize(
    "url",
    [
        "https://www.google.com/search?client=firefox&q=flu+shot&oq=flu",
        "https://www.google.co.uk/search?q=flu%20%20shot",
        "http://www.google.de/webhp?q=older#q=flu+shot",
        "https://m.youtube.com/results?search_query=flu+shot",
        "https://www.bing.com/images/search?q=flu+shot",
        "https://duckduckgo.com/?t=ffab&q=flu+shot",
        "https://search.yahoo.co.jp/search?p=flu+shot",
        "https://yandex.ru/search/?text=flu+shot",
        "https://www.baidu.com/s?wd=flu+shot",
        "https://search.naver.com/search.naver?query=flu+shot",
    ],
)
def test_a_search_counts_by_its_words(url):
    assert page_at(url, "Results").subject == Subject("search", url.split("/")[2], "flu shot")


@pytest.mark.parametrize(
    "url",
    [
        "https://www.google.com/",
        "https://www.google.com/search?q=",
        "https://www.google.com/maps?q=flu",
        "https://mail.google.com/search?q=flu",
        "https://google.com.example.org/search?q=flu",
    ],
)
def test_other_pages_are_sites(url):
    assert page_at(url, "Title").subject == Subject("site", url.split("/")[2], "Title")


def test_a_click_on_a_result_is_a_hop():
    assert page_at("https://www.google.com/url?q=https://bbc.com/", "") == "redirect"


def test_a_search_or_a_video_is_the_same_however_its_url_is_spelt():
    def identity(url):
        return page_at(f"https://{url}", "").identity

    assert identity("www.google.de/search?q=Flu&ei=1") == identity("google.com/search?q=flu")
    assert identity("www.youtube.com/watch?t=5&v=abc") == identity("m.youtube.com/shorts/abc")
    assert identity("www.youtube.com/watch?v=abc") != identity("www.youtube.com/watch?v=abd")
