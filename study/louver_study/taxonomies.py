"""The nearest top-level name of each category in two advertising taxonomies, where there is one.

The names are those of IAB Tech Lab's Content Taxonomy 3.1 and of the Topics API's taxonomy,
version 2. The matching is Louver's own, and the borders of the categories differ.
"""

IAB_AND_TOPICS: dict[str, tuple[str | None, str | None]] = {
    "news": (None, "News"),
    "entertainment": ("Entertainment", "Arts & Entertainment"),
    "books": ("Books and Literature", "Books & Literature"),
    "games": ("Video Gaming", "Games"),
    "sports": ("Sports", "Sports"),
    "tech": ("Technology & Computing", "Computers & Electronics"),
    "social": (None, "Online Communities"),
    "shopping": ("Shopping", "Shopping"),
    "fashion": ("Style & Fashion", "Beauty & Fitness"),
    "food": ("Food & Drink", "Food & Drink"),
    "travel": ("Travel", "Travel & Transportation"),
    "autos": ("Automotive", "Autos & Vehicles"),
    "home": ("Home & Garden", "Home & Garden"),
    "finance": ("Personal Finance", "Finance"),
    "education": ("Education", "Jobs & Education"),
    "jobs": ("Careers", "Jobs & Education"),
    "pets": ("Pets", "Pets & Animals"),
    "government": ("Law", "Law & Government"),
    "health": ("Medical Health", None),
    "religion": ("Religion & Spirituality", None),
    "politics": ("Politics", None),
    "adult": ("Sensitive Topics", None),
    "gambling": (None, None),
    "dating": ("Family and Relationships", None),
}
