import io
import zipfile
from decimal import Decimal

from louver.wallet.imports.scans import scan

HEADER = "Website,Order,Order Date,Currency,Unit Price,Total Owed,ASIN,Order Status,Product Name\n"
ORDERS = HEADER + (
    'Amazon.com,1,2024-03-14T10:00:00Z,USD,12.99,13.99,B01,Closed,"Dry dog food, 5 lb"\n'
    'Amazon.com,2,2024-03-15T10:00:00Z,USD,"1,000","1,080.5",B02,Closed,Toy ATM savings bank\n'
    "Amazon.com,3,2024-03-16T10:00:00Z,USD,8,Not Available,B03,Cancelled,Paperback novel\n"
)
DIGITAL = "ASIN,ProductName,OrderDate,OurPrice,OurPriceCurrencyCode\nB04,A novel,2024-03-17,4.5,USD"


def archive(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, text in files.items():
            zipped.writestr(name, text)
    return file.getvalue()


ARCHIVE = archive(
    {
        "Retail.CartItems.1/Retail.CartItems.1.csv": ORDERS,
        "Retail.OrderHistory.1/Retail.OrderHistory.1.csv": ORDERS,
        "Digital-Ordering.1/Digital Items.csv": DIGITAL,
    }
)


def test_each_product_is_placed_by_its_name_which_is_not_kept(tmp_path):
    (tmp_path / "orders").write_text(ORDERS, encoding="utf-8-sig")
    found = scan(tmp_path / "orders")
    summary = found.summary()
    assert (summary.format, summary.spent, summary.counted) == ("amazon", "1094.49", 2)
    assert (summary.categories["pets"], summary.skipped) == (1, {"declined": 1})
    assert {item.name for item in found.items} == {"AMAZON ORDERS"}
    assert "louver items ignore" in summary.notes[0]


def test_only_the_orders_in_the_zip_are_read(read):
    assert read(ARCHIVE).spent == {"USD": Decimal("1098.99")}


def test_a_list_of_orders_without_prices_is_refused(refusal):
    error = refusal(archive({"Order History.csv": "ASIN,Order Date,Title\nB01,2024-03-14,Novel"}))
    assert error.code == "damaged_file"


def test_a_title_and_a_total_that_somebody_added_are_left_out(read):
    assert read(f"My orders\n{ORDERS}Total,,,,,1094.49,,,").spent == {"USD": Decimal("1094.49")}
